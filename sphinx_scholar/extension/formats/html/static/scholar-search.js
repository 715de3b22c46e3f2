// sphinx-scholar: the search. It takes the place of Sphinx's in the search page of any theme.
(() => {
  "use strict";
  if (typeof Search === "undefined") return;
  const { fold, blocksIn, wordsIn } = window.scholarSearch;
  const SHOWN = 3; // excerpts of a page, before the others unfold
  const LISTS = ".scholar-list, .citation, .citation-list";
  const HEADINGS = "h1, h2, h3, h4, h5, h6, .rubric";
  const BEFORE = 70;
  const AFTER = 130;
  // These scripts join articles and prepositions to a word, so a part of one is a hit too.
  const JOINING = /[\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Arabic}\p{sc=Coptic}\p{sc=Hangul}]/u;
  const root = new URL("..", document.currentScript.src);
  let loading = null;

  function loadPages() {
    window.scholarTexts = {};
    return Promise.all(window.scholarPages.map(([file, address]) => new Promise((done) => {
      const script = document.createElement("script");
      script.src = new URL(`_static/scholar-pages/${file}`, root);
      script.onload = script.onerror = () => done(pageOf(window.scholarTexts[file] || "", address));
      document.head.append(script);
    })));
  }

  function pageOf(markup, address) {
    const { body } = new DOMParser().parseFromString(markup, "text/html");
    const blocks = blocksIn(body).map((block) => (
      { ...block, words: wordsIn(block.text), isListed: Boolean(block.element.closest(LISTS)) }));
    const isProse = (block) => !block.isListed && !block.element.matches(`${HEADINGS}, .scholar-part`);
    const isOnlyLists = blocks.some((block) => block.isListed) && !blocks.some(isProse);
    const title = blocks.find((block) => block.element.matches("h1"))?.text || address;
    return { address, title, blocks, isOnlyLists };
  }

  // Sphinx's stemmer for the book's language, by which "gospel" finds "gospels".
  function stemmer() {
    try {
      const own = new Stemmer();
      own.stemWord("test");
      return (word) => own.stemWord(word);
    } catch {
      return (word) => word;
    }
  }

  // Return the words of the book, as they are written, that a word of the query finds.
  function spellingsOf(term, vocabulary, stem) {
    const those = (test) => new Set([...vocabulary].flatMap(([word, form]) => test(form, word) ? [word] : []));
    const stemmed = stem(term);
    const isPart = (form) => term.length > 2 && form.includes(term);
    const found = those((form, word) => form === term
      || (form.slice(0, 2) === term.slice(0, 2) && stem(form) === stemmed)
      || (/[aou]e/.test(term) && fold(word.normalize("NFD").replaceAll("\u0308", "e")) === term)
      || (JOINING.test(term) && isPart(form)));
    return found.size ? found : those(isPart);
  }

  // Return the blocks of a page that have a hit. Each scores for each term, and for all in a row.
  function hitsIn(page, terms, needed) {
    const hits = page.blocks.flatMap((block) => {
      const words = block.words.filter((word) => needed.some((term) => term.has(word[0])));
      if (!words.length) return [];
      const own = needed.filter((term) => words.some((word) => term.has(word[0])));
      const isPhrase = (_, start) => terms.every((term, n) => term.has(block.words[start + n]?.[0]));
      const phrase = block.words.find(isPhrase);
      const score = own.length + (phrase ? 1 : 0);
      return [{ block, words, own, score, first: phrase || words[0] }];
    });
    return needed.every((term) => hits.some((hit) => hit.own.includes(term))) ? hits : [];
  }

  function resultFor(page, hits) {
    const forms = new Set(hits.flatMap((hit) => hit.words.map((word) => word.form)));
    const counted = page.blocks.filter((block) => block.words.some((word) => forms.has(word.form)));
    const addressOf = (hit) => {
      const asked = new URLSearchParams({ hit: [...forms].join(" "), n: counted.indexOf(hit.block) });
      return `${new URL(page.address, root)}?${asked}`;
    };
    const inText = hits.filter((hit) => !hit.block.isListed);
    const score = Math.max(...(inText.length ? inText : hits).map((hit) => hit.score));
    const best = [...inText, ...hits.filter((hit) => hit.block.isListed)].filter((hit) => hit.score >= score);
    const isTitled = best.some((hit) => !hit.block.isListed && hit.block.element.matches(HEADINGS));
    // Chapters go before lists and indexes, whatever else holds.
    return { page, best, addressOf, rank: [!page.isOnlyLists, inText.length > 0, score, isTitled, best.length] };
  }

  const byRank = (one, other) => other.rank.map((own, n) => own - one.rank[n]).find(Boolean) || 0;

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function excerpt({ block: { text, words: all }, words, first }, href) {
    const near = all.filter((word) => word.index > first.index - BEFORE && word.index < first.index + AFTER);
    const last = near.at(-1);
    const [isCutBefore, isCutAfter] = [near[0] !== all[0], last !== all.at(-1)];
    const link = make("a", { href }, isCutBefore ? "… " : "");
    let done = isCutBefore ? near[0].index : 0;
    for (const word of words.filter((each) => near.includes(each))) {
      link.append(text.slice(done, word.index), make("span", { className: "highlighted" }, word[0]));
      done = word.index + word[0].length;
    }
    link.append(isCutAfter ? `${text.slice(done, last.index + last[0].length)} …` : text.slice(done));
    return make("p", { className: "context" }, link);
  }

  function itemFor({ page, best, addressOf }) {
    const excerpts = (some) => some.map((hit) => excerpt(hit, addressOf(hit)));
    const title = make("a", { href: addressOf(best[0]) }, page.title);
    const item = make("li", { className: "kind-text" }, title, ...excerpts(best.slice(0, SHOWN)));
    if (best.length > SHOWN) {
      const others = make("details", {}, make("summary", {}, `+ ${best.length - SHOWN}`));
      others.addEventListener("toggle", () => others.append(...excerpts(best.slice(SHOWN))), { once: true });
      item.append(others);
    }
    return item;
  }

  function resultsFor(query, pages) {
    const vocabulary = new Map();
    for (const word of pages.flatMap((page) => page.blocks.flatMap((block) => block.words))) {
      if (!vocabulary.has(word[0])) vocabulary.set(word[0], fold(word[0]));
      word.form = vocabulary.get(word[0]);
    }
    const stem = stemmer();
    const typed = wordsIn(query).map((word) => word[0]).filter(fold);
    const terms = typed.map((word) => spellingsOf(fold(word), vocabulary, stem));
    const common = new Set(typeof stopwords === "undefined" ? [] : stopwords);
    const telling = terms.filter((_, n) => !common.has(typed[n].toLowerCase()));
    return pages.flatMap((page) => {
      const hits = hitsIn(page, terms, telling.length ? telling : terms);
      return hits.length ? [resultFor(page, hits)] : [];
    }).sort(byRank);
  }

  // Some of Sphinx's translations are empty, or lack the plural. It would print nothing, or fail.
  const { TRANSLATIONS: translations, ngettext } = Documentation;
  Object.keys(translations).forEach((text) => translations[text]?.[0] || delete translations[text]);
  Documentation.ngettext = (one, several, count) => (
    typeof translations[one] === "string" ? translations[one] : ngettext(one, several, count) || several);

  Search.query = async (query) => {
    const results = resultsFor(query, await (loading ??= loadPages()));
    document.getElementById("search-progress")?.replaceChildren();
    Search.output.replaceChildren(...results.map(itemFor));
    _finishSearch(results.length);
  };
})();
