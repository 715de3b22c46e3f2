// The theme "scholar": the switch for dark mode, and the keyboard's way into wide blocks. Without
// this script the colours are those that the reader's system asks for.
(() => {
  "use strict";
  const root = document.documentElement;
  const KEY = "scholar-scheme";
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

  // What scrolls sideways must be within the keyboard's reach.
  function reachWideBlocks() {
    for (const block of document.querySelectorAll("main :is(table.docutils, pre, div.math)")) {
      if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
    }
  }

  if (stored()) root.dataset.scheme = stored();
  document.addEventListener("DOMContentLoaded", () => {
    setUpSwitch();
    reachWideBlocks();
    addEventListener("resize", reachWideBlocks);
    document.querySelector(".book-wide a.current")?.setAttribute("aria-current", "page");
  });
})();
