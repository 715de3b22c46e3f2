// How each thing in the book looks. `settings.typ` is written for each book, from its `Design`.
//
// Typst keeps a footnote with its mark only in a paragraph that stands directly on the page. So
// quotations, lists and the like are indented paragraphs here, and no blocks.
#import "settings.typ": *

#let text-width = paper.width - margins.inner - margins.outer
#let text-height = paper.height - margins.top - margins.bottom
// From one line to the next, where lines are single-spaced.
#let single = 1.22

// Each line is 1em high, whatever its fonts, so that all lines are the same distance apart.
#let sized(scale, body, lines: single, between: 0) = {
  set text(size: scale * size)
  set par(leading: (lines - 1) * 1em, spacing: (lines - 1 + between) * 1em)
  body
}
#let small = sized.with(0.91)
#let tight = sized.with(1)
#let ragged(body) = { set par(justify: false); body }
#let centred(body) = { set align(center); ragged(body) }
#let flush-right(body) = { set align(end); ragged(body) }
#let slanted(body) = { set text(style: "italic"); body }
#let bolder(body) = { set text(weight: "bold"); body }
// Points and accents need more room between the lines.
#let turned(body) = context {
  set text(dir: rtl)
  set par(leading: calc.max(par.leading.to-absolute(), 0.42em.to-absolute()))
  body
}
#let in-headings(body) = { set text(font: fonts.headings); body }
#let code(body) = text(font: fonts.code, size: 0.82em, hyphenate: false, body)
#let listing(body) = {
  set text(font: fonts.code, hyphenate: false)
  ragged(sized(0.75, body, lines: 1.3))
}

#let book(body) = {
  set page(
    width: paper.width,
    height: paper.height,
    margin: (top: margins.top, bottom: margins.bottom) + if is-two-sided {
      (inside: margins.inner, outside: margins.outer)
    } else { (left: margins.inner, right: margins.outer) },
    header-ascent: calc.min(1.6 * size, 0.3 * margins.top),
    footer-descent: calc.min(1.6 * size, 0.3 * margins.bottom),
  )
  // The direction is stated, or else each change of language would change it.
  set text(font: fonts.text, size: size, top-edge: 0.8em, bottom-edge: -0.2em, ..language)
  set text(costs: (hyphenation: 160%))
  set par(justify: true, linebreaks: "optimized")
  set underline(offset: 0.15em)
  show heading: set text(size: size, weight: "regular")
  show title: set text(size: size, weight: "regular")
  set footnote.entry(
    separator: line(length: 6 * size, stroke: 0.4pt),
    clearance: line-spacing * 0.9 * size,
    gap: 0.32 * size,
  )
  // The mark and the number are part of the text.
  show footnote: none
  show footnote.entry: it => sized(0.84, it.note.body, lines: 1.2)
  sized(1, body, lines: if line-spacing == 1 { single } else { line-spacing })
}

// Pages

#let unit(numbering, first, heads, body) = page(
  numbering: numbering,
  header: if heads != none {
    context if here().page() > first {
      let number = counter(page).display()
      let is-left = is-two-sided and calc.even(here().page())
      small(centred(grid(
        columns: (2.5em, 1fr, 2.5em),
        align: (left + bottom, center + bottom, right + bottom),
        ..if is-left { (number, heads.left, []) } else { ([], heads.right, number) },
      )))
    }
  } else { [] },
  footer: if heads != none {
    context if here().page() == first { small(centred(counter(page).display())) }
  } else { [] },
  body,
)
#let at = metadata
#let to(sheet, top, body) = link((page: sheet, x: 0pt, y: top * 1pt), body)
#let end-of-page = colbreak(weak: true)

// Paragraphs. Indents are multiples of the size of the book's type.

#let para(indent, first, body) = par(
  hanging-indent: indent * size,
  first-line-indent: (amount: (indent + first) * size, all: true),
  body,
)
#let gap(lines) = context v(lines * size + par.leading, weak: true)
#let room(lines) = v(lines * size, weak: true)
#let undivided(body, sticky: false) = context block(
  width: 100%, spacing: par.spacing, breakable: false, sticky: sticky, body,
)
#let kept = undivided.with(sticky: true)
// A label that takes the room of a hanging indent, or more if it is longer.
#let hung(width, label, side: start, after: 0.5em) = context box(
  width: calc.max(width.to-absolute(), measure(label).width + after.to-absolute()),
  { set par(justify: false); align(side, box(label) + if side == end { h(after) }) },
)
#let quotation(body) = {
  show quote: it => it.body
  quote(block: true, body)
}
#let items(indent, width, is-ordered, ..each) = context {
  let label(number) = box(width: width * size, align(start, each.at(number).first()))
  let shape = (indent: indent * size, body-indent: 0pt, tight: false, spacing: par.spacing)
  let bodies = each.pos().map(array.last)
  if is-ordered {
    enum(numbering: n => label(n - 1), ..shape, ..bodies)
  } else {
    list(marker: label(0), ..shape, ..bodies)
  }
}
#let ornament = centred(par[\* #h(1em) \* #h(1em) \*])

// Verse, parallel texts and propositions

#let verse(body) = { set text(hyphenate: false); ragged(body) }
// It takes no room in its line, whose indent is `indent`, and is marked as no part of the text.
#let line-number(indent, body) = context {
  let is-turned = text.dir == rtl
  let shift = if is-turned { (indent + 0.5) * size } else { -(indent + 4.5) * size }
  box(width: 0pt, height: 0.8em, place(left + bottom, dx: shift, pdf.artifact(box(
    width: 4 * size,
    align(if is-turned { left } else { right }, text(size: 0.75em, bottom-edge: "baseline", body)),
  ))))
}
// Its lines are filled one by one, so that those before a cut stay as they are.
#let beside(indent, breakable, sticky: false, below: auto, ..texts) = context block(
  width: 100%, above: par.spacing, below: if below == auto { par.spacing } else { below },
  breakable: breakable, sticky: sticky, inset: (left: indent * size),
  {
    set text(hyphenate: true)
    set par(linebreaks: "simple")
    ragged(grid(columns: (1fr,) * texts.pos().len(), column-gutter: 1.2 * size, ..texts))
  },
)
#let notes-of-row(body) = context block(
  height: 0pt, above: 0pt, below: par.spacing, breakable: false, body,
)
#let apart(body) = context { set par(spacing: par.spacing + 0.3em); body }
#let labelled-block(indent, width, is-centred, label, body) = block(
  width: 100%,
  inset: (left: indent * size),
  grid(
    columns: (auto, 1fr),
    align: if is-centred { horizon } else { top },
    hung(width * size, label), body,
  ),
)

// Letters

// These steer the line's breaks and order. They are hidden, so that no search or copy meets them.
#let no-break = hide("\u{2060}")
#let from-left = hide("\u{2066}")
#let from-right = hide("\u{2067}")
#let end-of-direction = hide("\u{2069}")
#let made-small(body) = text(size: 0.76em, tracking: 0.03em, body)
// A dot or a ring above the Hebrew letter before it, where no common font sets one.
#let above-letter(sign, width) = box(width: 0pt, height: 0.8em, place(
  left + top, dx: width / 2 - 0.5em, dy: -0.24em, box(width: 1em, align(center, sign)),
))

// Notes

#let note = footnote
#let endnote = small.with(between: 0.12)
// A note that begins with this needs a share of the page, and so takes its line to the next one.
#let pushed(share) = {
  block(height: share * text-height, breakable: false, spacing: 0pt)
  v(-share * text-height)
}
#let loose(body) = { set text(costs: (widow: 0%, orphan: 0%)); body }

// Headings. `plain` is for the bookmarks.

#let headed(level, plain, shown) = {
  show heading: block(width: 100%, sticky: true, breakable: false, spacing: 0pt, in-headings(shown))
  heading(level: level, plain)
}
#let chapter(level, plain, label, body) = {
  v(calc.min(3.2 * size, 0.08 * text-height))
  headed(level, plain, centred({
    if label != [] { block(below: 1.1 * size, sized(1.1, label)) }
    block(sized(1.55, body))
  }))
  v(2.9 * size, weak: true)
}
#let section(level, plain, rank, body) = {
  gap(if rank < 4 { 1.3 * line-spacing } else { 0.9 * line-spacing })
  headed(level, plain, if rank == 1 { centred(sized(1.1, body)) } else { ragged(tight(body)) })
  gap(if rank == 1 { 0.7 } else { 0.35 })
}
#let part(level, plain, label, body) = {
  v(1fr)
  headed(level, plain, centred({
    block(below: 1.6 * size, sized(1.1, label))
    block(sized(1.9, body))
  }))
  v(2fr)
}

// The first pages

#let book-title(scale, bookmark, body) = {
  let shown = centred(sized(scale, body, lines: 1.18))
  if bookmark == none { in-headings(title(shown)) } else { headed(1, bookmark, shown) }
}
#let title-page(body) = centred(tight(between: 0.5, { v(1.5fr); body; v(1fr) }))
#let subtitle-line(body) = { gap(1.3); in-headings(slanted(sized(1.3, body))) }
#let author-line(body) = { gap(4); sized(1.3, body); v(3fr) }
#let byline(body) = { gap(1); centred(sized(1.1, body)); gap(2) }
#let degree-line(body) = { block(width: 75%, body); gap(1.8) }
#let institution-line(body) = { sized(1.1, body); gap(0.5) }
#let date-line(body) = { body; gap(1.8) }
#let half-title(title, body) = centred(tight({
  v(1fr); in-headings(sized(1.55, title)); gap(1.8); body; v(3fr)
}))
#let imprint(body) = ragged(sized(0.84, body, between: 0.35))
#let placed-high(body) = { v(1fr); body; v(2fr) }

// A contribution to an edited volume, and a chapter by itself

#let contribution(body) = { v(-1.4 * size); tight(body); gap(1.8) }
#let contribution-byline(body) = { gap(0.7); centred(sized(1.1, body)); gap(0.25) }
#let contribution-affiliation(body) = centred(small(body))
#let contribution-abstract(body) = { gap(1.4); small(body); gap(0.5) }
#let contribution-details(body) = { gap(0.5); ragged(small(body)) }
// It takes no room, so that the chapter's pages stay those of the book.
#let offprint-line(body) = place(
  top + center, dy: -calc.min(0.6 * margins.top, 3.4 * size), centred(sized(0.7, body)),
)

// Figures and tables

// `drawn` makes the image in a given size. It stands in the book's source, which an error then names.
#let fitted(room, drawn, width, height, scale) = {
  let width = if type(width) == ratio { width * room } else { width }
  let height = if type(height) == ratio { height * text-height } else { height }
  let own = measure(drawn(width: width, height: height))
  let scale = calc.min(scale, room / own.width, 0.78 * text-height / own.height)
  drawn(width: scale * own.width, height: scale * own.height, fit: "contain")
}
#let picture(side, ..facts) = layout(room => align(side, fitted(room.width, ..facts)))
#let picture-in-line(..facts) = context box(fitted(text-width, ..facts))
// It is divided only if no page has room for it.
#let whole(body) = context block(
  width: 100%,
  breakable: measure(body, width: text-width).height > 0.95 * text-height,
  body,
)
#let caption(body) = centred(small(body))
#let floated(body) = place(top, float: true, clearance: 1.6 * size, body)

#let cell-inset = (x: 0.5em, y: 0.32em)
// Each column has room for its longest word, and the rest goes to those that want more. A column
// is given as its share of the line, or zero, and its longest words and lines.
#let widths(room, columns) = {
  let inset = (2 * cell-inset.x).to-absolute()
  // A little more, for italics and bold type.
  let widest(texts) = calc.max(size, ..texts.map(each => 1.07 * measure(each).width)) + inset
  let least = columns.map(((_, words, _)) => calc.min(widest(words), 0.4 * room))
  let wanted = columns.zip(least).map((((share, _, lines), low)) => {
    calc.max(low, if share > 0 { share * room } else { widest(lines) })
  })
  if wanted.sum() <= room { return wanted }
  if least.sum() >= room { return least.map(each => each * (room / least.sum())) }
  let spare = (room - least.sum()) / (wanted.sum() - least.sum())
  least.zip(wanted).map(((low, high)) => low + (high - low) * spare)
}
// `body` is called with the function that makes a table of these columns from its cells.
#let tabular(side, columns, body) = small(layout(room => {
  let columns = widths(room.width, columns)
  set text(hyphenate: true)
  ragged(body((..cells) => align(side, block(
    stroke: (y: 0.7pt),
    inset: (y: 0.15em),
    table(columns: columns, inset: cell-inset, stroke: none, align: start + top, ..cells),
  ))))
}))
#let head-of-table(..cells) = table.header(..cells, table.hline(stroke: 0.4pt))
#let cell = table.cell

#let formula(number, alt, body) = {
  gap(0.6)
  set par(leading: 0.55em)
  set math.mat(column-gap: 0.9em)
  let shown = math.equation.with(block: true, alt: alt)
  // A formula cannot be broken into lines, so one that is too wide is made smaller.
  context {
    let room = text-width - if number == none { 0pt } else { 6 * size }
    set text(size: calc.min(1, room / calc.max(1pt, measure(shown(body.body)).width)) * 1em)
    shown(numbering: if number != none { _ => number }, body.body)
  }
  gap(0.6)
}
#let formula-in-line(alt, body) = math.equation(alt: alt, body.body)

// Lists

// `body` is called with the indent, which has room for each label that is not very long.
#let labelled(least, labels, body) = context {
  let widths = labels.map(each => measure(each).width).filter(each => each < 0.3 * text-width)
  body(calc.max(least, ..widths.map(each => each / size + 0.8)))
}
#let entries(lines, between, body) = tight(
  lines: if lines > 1 { lines } else { single },
  between: if between == none { 0.28 } else { between * calc.max(lines, single) },
  body,
)
#let annotation = sized.with(0.84)
#let place-in-index(body) = context {
  if measure(body).width < 4em.to-absolute() { box(width: 4em, body) } else { body }
  h(1em)
}
#let index(count, body) = ragged(small(
  if count > 1 { columns(count, gutter: 1.8em, body) } else { body },
))
#let contents-authors(indent, body) = block(
  width: 100%, inset: (right: 2.2 * size), spacing: (single - 1 + 0.1) * size, breakable: false,
  ragged(tight(para(indent, 0, slanted(body)))),
)
// A line of the contents, or of a list of figures.
#let contents-line(indent, width, has-dots, body, page, sticky: false) = block(
  width: 100%, inset: (right: 2.2 * size), spacing: (single - 1 + 0.1) * size,
  breakable: false, sticky: sticky,
  ragged(tight(para(indent + width, -width, {
    body
    box(width: 1fr, inset: (left: 0.4em), if has-dots {
      align(end, repeat(gap: 0.5em, justify: false)[.])
    })
    box(width: 0pt, box(width: 2.2 * size, align(end, page)))
  }))),
)
