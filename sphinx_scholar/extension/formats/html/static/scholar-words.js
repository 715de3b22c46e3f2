// sphinx-scholar: the words of a page, for the search and for the page that a result opens.
window.scholarSearch = (() => {
  "use strict";
  const BLOCKS = "p, li, dt, dd, td, th, caption, pre, div, aside, h1, h2, h3, h4, h5, h6";
  // What is no part of the text. A note's number is not, and neither is a table of contents.
  const PASSED = `script, style, button, .headerlink, .footnote-reference, .footnote > .label,
    .scholar-note > .label, .toctree-wrapper, nav.contents, .no-search, .linenos`;
  // An editor's brackets and a soft hyphen do not divide a word. In Chinese each sign is one.
  const LETTER = "(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}])[\\p{L}\\p{N}]";
  const WORD = new RegExp(
    `${LETTER}(?:${LETTER}|\\p{M}|[\\u00ad\\u200c\\u200d\\[\\]⟦⟧⟨⟩]+(?=\\p{L}))*|\\p{L}`, "gu");
  const PLAIN = {
    ς: "σ", ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ı: "i",
    ך: "כ", ם: "מ", ן: "נ", ף: "פ", ץ: "צ", ٱ: "ا",
  };

  // A word without its case, accents, points and the half rings of transliterations.
  const fold = (word) => word.normalize("NFKD").toLowerCase()
    .replace(/[^\p{L}\p{N}]|[\u02b0-\u02ff\u0640]/gu, "")
    .replace(/[^a-z]/g, (letter) => PLAIN[letter] || letter);

  // The paragraphs, notes and entries below an element, each with its text and its text nodes.
  function blocksIn(root) {
    const blocks = new Map();
    const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_ALL, (node) => {
      if (node.matches?.(PASSED)) return NodeFilter.FILTER_REJECT;
      const isRead = node.nodeType === Node.TEXT_NODE || node.matches?.("br");
      return isRead ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP;
    });
    for (let node; (node = walker.nextNode());) {
      const element = node.parentElement.closest(`${BLOCKS}, .scholar-note`) || root;
      if (!blocks.has(element)) blocks.set(element, { element, text: "", nodes: [] });
      const block = blocks.get(element);
      // A line's break parts two words, and so does a raised number of a verse.
      const gap = node.matches?.("br") || node.parentElement.closest("sup") ? "\u2009" : "";
      block.text += gap;
      if (node.data) block.nodes.push({ node, start: block.text.length });
      block.text += (node.data || "") + gap;
    }
    return [...blocks.values()].filter((block) => block.text.trim());
  }

  const wordsIn = (text) => [...text.matchAll(WORD)];

  function highlight(block, word) {
    const end = word.index + word[0].length;
    return block.nodes.flatMap(({ node, start }) => {
      const range = document.createRange();
      const [from, to] = [Math.max(word.index - start, 0), Math.min(end - start, node.length)];
      if (from >= to) return [];
      const span = Object.assign(document.createElement("span"), { className: "highlighted" });
      range.setStart(node, from);
      range.setEnd(node, to);
      range.surroundContents(span);
      return [span];
    });
  }

  // The address names the words that were found, as `hit`. Its `n` counts the blocks with one of
  // them that stand before the one which is meant.
  function showHit() {
    const asked = new URLSearchParams(location.search);
    const forms = new Set(asked.get("hit").split(" "));
    // A theme may have its own headings in the page's main part, so the text is found by its section.
    const main = document.querySelector("[role=main], main") || document.body;
    const root = main.querySelector("section[id]:has(> h1)")?.parentElement || main;
    const firsts = blocksIn(root).flatMap((block) => {
      const found = wordsIn(block.text).filter((word) => forms.has(fold(word[0])));
      // From the last to the first, so that the places of the others stay true.
      return found.reverse().map((word) => highlight(block, word)[0]).slice(-1);
    });
    const meant = firsts[Number(asked.get("n"))] || firsts[0];
    if (!meant) return;
    const go = () => {
      for (let each = meant; (each = each.parentElement.closest("details"));) each.open = true;
      meant.dispatchEvent(new Event("scholar-reveal", { bubbles: true }));
      meant.scrollIntoView({ block: "center", behavior: "instant" });
    };
    if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") return;
    go();
    if (document.readyState !== "complete") addEventListener("load", go);
  }

  return { fold, blocksIn, wordsIn, showHit };
})();
