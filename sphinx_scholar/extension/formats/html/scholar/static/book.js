// The theme "scholar": notes in the margin, and the switch for dark mode. Without this script the
// notes stay below the text, and the colours are those that the reader's system asks for.
(() => {
  "use strict";
  const root = document.documentElement;
  const KEY = "scholar-scheme";
  const NOTE_GAP = 8;
  const wide = matchMedia("screen and (min-width: 60em)"); // as in book.css
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

  // A browser may refuse storage, and the choice then lasts for this page.
  function stored(value) {
    try {
      if (value) localStorage.setItem(KEY, value);
      return localStorage.getItem(KEY);
    } catch {
      return value;
    }
  }

  function setUpSwitch() {
    const button = document.querySelector(".book-dark");
    const isDark = () => (root.dataset.scheme ? root.dataset.scheme === "dark" : systemIsDark.matches);
    const show = () => button.setAttribute("aria-pressed", isDark());
    button.addEventListener("click", () => {
      root.dataset.scheme = stored(isDark() ? "light" : "dark");
      show();
    });
    systemIsDark.addEventListener("change", show);
    button.hidden = false;
    show();
  }

  // Each note stands at the height of its mark, or below the note before it.
  function placeNotes(text, groups) {
    groups.forEach((group) => group.classList.toggle("scholar-in-margin", wide.matches));
    const notes = groups.flatMap((group) => [...group.querySelectorAll(":scope > .scholar-note")]);
    const origin = text.getBoundingClientRect().top;
    const places = notes.map((note) => {
      const mark = document.getElementById(`${note.id}-mark`);
      const box = mark?.getClientRects()[0];
      return { note, top: box ? box.top - origin : 0, height: note.offsetHeight };
    });
    let free = 0;
    for (const { note, top, height } of wide.matches ? places : []) {
      note.style.top = `${Math.max(top, free)}px`;
      free = Math.max(top, free) + height + NOTE_GAP;
    }
    text.style.minHeight = free ? `${free}px` : "";
  }

  function setUpMargin() {
    const text = document.getElementById("book-text");
    const groups = [...text.querySelectorAll(".scholar-at-end:not([role=doc-endnotes])")];
    if (!groups.length) return;
    const place = () => placeNotes(text, groups);
    place();
    // The browser has already gone to where the note stood before.
    document.querySelector(".scholar-in-margin :target")?.scrollIntoView();
    const observer = new ResizeObserver(() => requestAnimationFrame(place));
    text.querySelectorAll(":scope > *, .scholar-note").forEach((each) => observer.observe(each));
    wide.addEventListener("change", place);
    // The note of the mark that is pointed at stands out.
    for (const type of ["pointerover", "pointerout", "focusin", "focusout"]) {
      text.addEventListener(type, ({ target }) => {
        const mark = target.closest(".scholar-mark");
        const note = mark && document.getElementById(mark.hash.slice(1));
        note?.classList.toggle("book-meant", type === "pointerover" || type === "focusin");
      });
    }
  }

  // What scrolls sideways must be within the keyboard's reach.
  function reachWideBlocks() {
    for (const block of document.querySelectorAll("main :is(table.docutils, pre, div.math)")) {
      if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
    }
  }

  if (stored()) root.dataset.scheme = stored();
  document.addEventListener("DOMContentLoaded", () => {
    setUpSwitch();
    setUpMargin();
    reachWideBlocks();
    addEventListener("resize", reachWideBlocks);
    document.querySelector(".book-wide a.current")?.setAttribute("aria-current", "page");
  });
})();
