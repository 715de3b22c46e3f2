"""`scholar_pandoc_syntax`: what it prints, and that it reads as Pandoc itself does."""

import json
import pickle
import re

import pytest
from docutils import nodes
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import DODD, Book, flat, needs, run

from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.engine.parsing.syntax import parse_citation
from sphinx_scholar.extension.source.domain import domain_of
from sphinx_scholar.extension.source.placeholders import NUMBER, is_citation
from sphinx_scholar.text.rich import Kind
from sphinx_scholar.text.tex.reader import read_tex

ON = {"extensions": ["sphinx_scholar", "myst_parser"], "scholar_pandoc_syntax": True}
#: Each is a paragraph.
CASES = r"""
A [@a].
A [see @a, 12; -@b].
A [@a; @b; @c, ch. 3].
A [see *especially* @a, 12 and **all** of *passim*].
A [@a, 12, with `some code` in it].
A [@a 12] and [ @b , 13 ] and [@c;@d].
A [-@a] and [see -@b, 3].
@a says, and @b [12] too, and @c[13].
@a [12; @b, 5] and @c [see @d] and @e [@f; @g].
@a [*passim*] and @b [see [this]].
(@a) and "@b" and *@c* and @d's and @e, and @f. And @g: so.
Keys [@a:b.c; @a-b_c/d; @_a; @1999x; @Müller2001; @{odd--key.}; @a.].
Keys @a--b and @a..b and @http://x.org/y.
Two [@a] [@b] and [@c], [@d].
Not [words] nor [an @ sign] nor [a@b.org].
Write to dodd@example.org or <dodd@example.org> or first.last@a.
An escaped \@a and [\@b] and [@c, \@d].
Code `@a` and `[@b]` and `^[c]`.
A [link](https://example.org/@a) and <https://example.org/@b>.
@a [a link](https://example.org) follows.
Brackets \[@a\] and [a [@b] c].
A [@a, 12 [sic]] and [@b, a \] sign] and [@c, 2 * 3 and a\_b \*c\*].
A [@a, 12, quoted by @b] and [@c, against @d [3]; @e].
A [@a, see also [@b, 3]].
In [*see @a*] emphasis.
A [one\; two @a] and [@b; one\; two @c].
A [@a, one { sign] and [@b, one } sign].
A [@a, 100% & #1 for $5].
A [@a, see [this](https://example.org/x) too].
A note.^[With *emphasis*, `code]` and [brackets].] On.
A note.^[See @a [12] and [@b, 5].]^[And another.]
A note^[With a [link](https://example.org).] and \^[none] and ^ [none].
Unclosed [@a, 12 and ^[so on.
[@a]: word
""".strip().splitlines()
CASES += ["A [see\n@a,\n12; @b] and @c\n[13].", "A note.^[On\ntwo lines.]"]


def shown(mode, key, prefix, suffix):
    return f"⟨{mode} {flat(prefix)}|{key}|{flat(suffix).strip(', ')}⟩"


def by_pandoc(tree):
    """The text of a part of Pandoc's tree, with its citations and notes spelled out."""
    if isinstance(tree, list):
        return "".join(map(by_pandoc, tree))
    kind, content = tree["t"], tree.get("c")
    if kind == "Cite":
        modes = {"NormalCitation": "", "SuppressAuthor": "-", "AuthorInText": "@"}
        return "".join(
            shown(
                modes[each["citationMode"]["t"]],
                each["citationId"],
                *(by_pandoc(each[f"citation{part}"]) for part in ("Prefix", "Suffix")),
            )
            for each in content[0]
        )
    if kind in ("Space", "SoftBreak", "Str", "Code"):
        return content[1] if kind == "Code" else content or " "
    inside = by_pandoc(content[1] if kind == "Link" else content)
    return {"Note": f"⟦{inside}⟧"}.get(kind, inside)


def by_tex(source):
    def part(token):
        if isinstance(token, str):
            return token
        return by_role(*token.value.split(" ", 1)) if token.kind is Kind.CITATION else ""

    return "".join(map(part, read_tex(source).tokens))


def by_role(command, content):
    cites = parse_citation(COMMANDS[command], content).cites
    mode = "@" if command.startswith("text") else ""
    return "".join(
        shown(
            "-" if c.starred else mode, c.key, by_tex(c.prenote), by_tex(c.locator.raw + c.suffix)
        )
        for c in cites
    )


def by_us(book):
    """The same for each paragraph, from what the build has read."""
    tree = book.app.env.get_doctree("index")
    contents = pickle.loads(domain_of(book.app.env).records["index"].contents)
    inside = [event for note in contents.notes.values() for event in note.events]
    roles = {event.number: event for event in (*contents.events[0].events, *inside)}

    def text(node):
        if is_citation(node):
            role = roles[node[NUMBER]]
            is_author = role.command == "citeauthor"
            cited = "⟨author⟩" if is_author else by_role(role.command, role.content)
            return (
                role.around.space
                + cited
                + role.around.possessive.replace("’", "'")
                + role.around.punctuation
            )
        if isinstance(node, nodes.footnote_reference):
            return f"⟦{text(tree.ids[node['refid']][1])}⟧"
        return node.astext() if isinstance(node, nodes.Text) else "".join(map(text, node.children))

    found = [text(each) for each in tree[0].children if isinstance(each, nodes.paragraph)]
    return [flat(each.replace("⟨author⟩ ⟨-", "⟨@")) for each in found]


@pytest.fixture(scope="module")
def readings(tmp_path_factory):
    needs("pandoc")
    source = "\n\n".join(CASES)
    book = Book(tmp_path_factory.mktemp("pandoc")).configure(**ON, smartquotes=False)
    book.write("index.md", f"# T\n\n{source}").build("dummy", warns=True)
    dialect = "markdown-smart-superscript-example_lists-tex_math_dollars"
    done = run("pandoc", "-f", dialect, "-t", "json", input=source, stdin=None)
    theirs = [flat(by_pandoc(block)) for block in json.loads(done.stdout)["blocks"]]
    return list(zip(by_us(book), theirs, strict=True))


@pytest.mark.parametrize("case", CASES)
def test_it_reads_as_pandoc_does(readings, case):
    ours, theirs = readings[CASES.index(case)]
    assert ours == theirs


def page(book, text, *, warns=False, **settings):
    return book.configure(**ON | settings).write("index.md", text).build(warns=warns).page()


def test_a_chapter_needs_no_roles(book):
    done = page(
        book,
        """
        # Light

        A riddle [see @dodd, 127; -@dodd:parables]. @dodd [12] says so.^[But *see* [@dodd, 5],
        and **not** me.] A last one.[^own]

        [^own]: As @dodd [pp. 7-9] has it.
        """,
    )
    assert done.paragraphs == ["A riddle.1 Dodd2 says so.3 A last one.4"]
    assert done.notes[0].startswith(f"See {DODD}, 127; The Parables of the Kingdom (")
    assert done.notes[1:] == [
        "Dodd, Interpretation, 12.",
        "But see Dodd, Interpretation, 5, and not me.",
        "As Dodd, Interpretation, 7–9 has it.",
    ]
    assert done.texts("aside.footnote strong") == ["not"]


def test_it_prints_what_the_roles_print(book):
    forms = {
        "[see *also* @dodd, 12; -@hengel]": "{autocite}`see *also* @dodd, 12; -@hengel`",
        "@dodd [ch. 2] says": "{textcite}`@dodd [ch. 2]` says",
        "-@dodd": "{autocite}`-@dodd`",
        r"[@dodd, p.\ 12]": "{autocite}`@dodd, p.~12`",
        r"[@dodd, 12\psq]": r"{autocite}`@dodd, 12\psq`",
        "[@dodd, 12; 14]": "{autocite}`@dodd, 12; 14`",
    }
    for style in ("sbl", "philosophy-classic", "geschichtsfrkl"):
        texts = (f"# T\n\nA {'. B '.join(each)}." for each in (forms, forms.values()))
        one, other = (str(page(book, text, scholar_style=style).body) for text in texts)
        assert one == other


def test_headings_tables_captions_and_directives(book):
    done = page(
        book,
        """
        # T

        ## On @dodd:parables^[A heading's note.]

        | Who [@dodd, 1] | What |
        | --- | --- |
        | @dodd [2] | a cell^[A cell's note.] |

        ```{figure} https://example.org/a.png
        A caption [@dodd, 3].
        ```

        ```{note}
        > Quoted [@dodd, 4].
        ```

        ![By @dodd](https://example.org/b.png)
        """,
        scholar_style="philosophy-classic",
    )
    assert done.texts("h2") == ["On Dodd (1935)1¶"]
    assert done.texts("th, td") == ["Who (Dodd 1953, p. 1)", "What", "Dodd (1953, p. 2)", "a cell2"]
    assert done.texts(".caption-text, blockquote") == [
        "A caption (Dodd 1953, p. 3).",
        "Quoted (Dodd 1953, p. 4).",
        "By Dodd (1953)",
    ]
    assert done.notes == ["A heading’s note.", "A cell’s note."]
    assert done.select("img")[-1]["alt"] == "By @dodd"


def test_code_links_and_addresses_stay(book):
    text = """
        # T

        [see @dodd](https://example.org) [@dodd][named] me@dodd
        https://example.org/@dodd www.example.org/-@dodd \\@dodd {code}`@dodd`

        [named]: https://example.org

            [@dodd] ^[code]
        """
    with_it = str(page(book, text).body)
    assert with_it == str(page(book, text, scholar_pandoc_syntax=False).body)
    assert with_it.count("@dodd") == 8


def test_an_address_in_a_citation_is_whole(book):
    done = page(book, "# T\n\nA [@dodd, 5, and https://example.org/~a--b/@me].")
    assert done.notes == [f"{DODD}, 5, and https://example.org/~a--b/@me."]


def test_a_fault_has_its_line(book):
    text = "# T\n\nOne\ntwo [@nobody]\nthree^[Four\n@noone.] [@dodd, 5 {ref}`a`\n^[lost]]"
    done = page(book, text, warns=True)
    assert "index.md:4: WARNING: no entry has the key 'nobody'" in book.warnings
    assert "index.md:6: WARNING: no entry has the key 'noone'" in book.warnings
    assert "index.md:6: WARNING: a citation cannot hold the role {ref}" in book.warnings
    assert "index.md:6: WARNING: a citation cannot hold a note" in book.warnings
    assert done.notes[-1].endswith(", 5 a ^[lost].")


def test_notes_are_in_order_in_a_book_without_citations(book):
    text = "# T\n\nA[^b] B^[Two.] C[^a] D^[Four.]\n\n[^a]: Three.\n\n[^b]: One.\n\n## More\n\nText."
    done = page(book, text)
    assert done.marks == ["[1]", "[2]", "[3]", "[4]"]
    assert done.notes == ["One.", "Two.", "Three.", "Four."]


def test_the_setting_is_each_books_own(book):
    assert page(book, "# T\n\nA^[b] [@nobody]", warns=True).notes[0] == "b"
    done = page(book, "# T\n\nA^[b] [@nobody]", scholar_pandoc_syntax=False)
    assert done.paragraphs == ["A^[b] [@nobody]"]


def test_a_book_without_markdown_may_have_the_setting(book):
    book.configure(scholar_pandoc_syntax=True).document("index", "A :autocite:`dodd`.")
    assert book.command("-W").returncode == 0


def test_an_inline_note_in_the_pdf(book):
    book.configure(**ON).write(
        "index.md", "# T\n\n## A^[One.]\n\nB^[See [@dodd, 5].] C [@dodd, 6]."
    )
    text = flat(" ".join(book.pdf()))
    assert re.search(r"1\. One\. 2\. See C\. H\. Dodd, .*, 5\. 3\. Dodd, Interpretation, 6\.", text)


PIECES = [*"[]]^@-;, *_`\\{}()\n", "@dodd", "[@dodd", "^[", "word", "12", "https://a.org/", "!["]


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), min_size=40))
def test_any_text_builds_and_each_citation_can_be_read(book, paragraphs):
    text = "\n\n".join(f"Start {each.replace(chr(10), chr(10) + 'x ')}" for each in paragraphs)
    book.configure(**ON).write("index.md", f"# T\n\n{text}\n\n[@nobody]").build(warns=True)
    assert "cannot read the citation" not in book.warnings
    assert " ".join(book.page().paragraphs).count("Start") == len(paragraphs)


def test_brackets_nested_without_end_are_text(book):
    done = page(book, f"# T\n\n{'[' * 300}a@b{']' * 300} {'^[a ' * 15}deep{']' * 15}")
    assert done.paragraphs[0].startswith("[" * 300)
    assert "deep" in done.notes[-1]
