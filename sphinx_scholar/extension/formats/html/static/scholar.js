// sphinx-scholar: previews of notes and entries, on hover, keyboard focus and touch.
(() => {
  "use strict";
  const LINKS = ".scholar-mark, .scholar-link";
  const MARGIN = 8;
  const LINGER_MS = 250; // time for the pointer to reach the preview
  const source = document.currentScript.src;
  let link = null;
  let box = null;
  let timer = 0;
  let tap = null; // while a finger is down: whether the preview of its link was open before

  function load(name, then) {
    const script = document.createElement("script");
    script.src = source.replace(/scholar\.js(\?.*)?$/, name);
    script.onload = then;
    document.head.append(script);
  }

  if (new URLSearchParams(location.search).has("hit")) {
    load("scholar-words.js", () => window.scholarSearch.showHit());
  }
  if (!document.querySelector(LINKS)) return;
  load("scholar-previews.js", () => link && show(link, { anew: true }));

  const noteOf = (element) => document.getElementById(element.hash?.slice(1));
  const isInMargin = (element) => element.matches(".scholar-mark") &&
    Boolean(noteOf(element)?.matches(".scholar-in-margin .scholar-note"));

  function isInView(note) {
    const { top, bottom } = note.getBoundingClientRect();
    return top >= 0 && (bottom <= innerHeight || top < innerHeight / 2);
  }

  function make(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  }

  function textFor(element) {
    const text = make("div", "scholar-preview-text");
    const note = noteOf(element);
    if (isInMargin(element) && isInView(note)) return null;
    if (note?.matches(".scholar-note")) {
      text.append(...note.cloneNode(true).childNodes);
      text.querySelector(".label")?.remove();
      text.querySelectorAll(".book-more, .scholar-permalink").forEach((each) => each.remove());
      text.querySelectorAll("[id]").forEach((each) => each.removeAttribute("id"));
    } else {
      text.innerHTML = window.scholarPreviews?.[element.dataset.entry || element.hash.slice(1)] || "";
    }
    return text.hasChildNodes() ? text : null;
  }

  function boxAround(text, element) {
    const words = window.scholarWords || {};
    const close = make("button", "scholar-preview-close");
    close.type = "button";
    close.setAttribute("aria-label", (close.title = words.closepreview || "Close"));
    close.addEventListener("click", hide);
    const foot = make("div", "scholar-preview-foot");
    const onward = element.matches("[role=doc-noteref]") ? words.gotonote : words.gotoentry;
    if (element.href && onward && !isInMargin(element)) {
      foot.append(Object.assign(make("a", "", onward), { href: element.href }));
    }
    const made = make("div", "scholar-preview", text, foot, close);
    made.id = "scholar-preview";
    text.id = "scholar-preview-text";
    made.setAttribute("role", "dialog");
    made.setAttribute("aria-label", element.textContent);
    return made;
  }

  function takeColours(element) {
    const around = getComputedStyle(element.parentElement);
    box.style.color = around.color;
    box.style.fontFamily = around.fontFamily;
    box.style.backgroundColor = "Canvas";
    for (let each = element.parentElement; each; each = each.parentElement) {
      const colour = getComputedStyle(each).backgroundColor;
      if (colour.startsWith("rgb(")) { // opaque
        box.style.backgroundColor = colour;
        return;
      }
    }
  }

  function place(element) {
    const { clientWidth, clientHeight } = document.documentElement;
    const at = element.getBoundingClientRect();
    const own = box.getBoundingClientRect(); // which also tells where 0, 0 is
    const left = Math.max(MARGIN, Math.min(at.left, clientWidth - own.width - MARGIN));
    const fitsBelow = at.bottom + own.height + MARGIN < clientHeight;
    const isBelow = fitsBelow || clientHeight - at.bottom > at.top;
    box.style.left = `${left - own.left}px`;
    box.style.top = `${(isBelow ? at.bottom : at.top - own.height) - own.top}px`;
  }

  function watchScrolling(text) {
    const update = () => text.parentElement.classList.toggle(
      "scholar-has-more", text.scrollTop + text.clientHeight < text.scrollHeight - 2);
    box.classList.toggle("scholar-scrolls", text.clientHeight < text.scrollHeight - 2);
    text.addEventListener("scroll", update);
    update();
  }

  function show(element, { anew = false } = {}) {
    clearTimeout(timer);
    if (element === link && box && !anew) return;
    hide();
    link = element;
    const text = textFor(element);
    if (!text) return;
    box = boxAround(text, element);
    element.setAttribute("aria-describedby", text.id);
    takeColours(element);
    document.body.append(box);
    watchScrolling(text);
    place(element);
  }

  function hide() {
    clearTimeout(timer);
    const old = box;
    link?.removeAttribute("aria-describedby");
    link = box = null;
    old?.remove();
  }

  const inBox = (event) => Boolean(box?.contains(event.target));
  const linkOf = (event) => (inBox(event) ? null : event.target.closest?.(LINKS));
  const leavesPage = (element) => Boolean(element.href) && element.pathname !== location.pathname;

  document.addEventListener("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    const element = linkOf(event);
    clearTimeout(timer);
    if (element) show(element);
    else if (link && !inBox(event) && link !== document.activeElement) {
      timer = setTimeout(hide, LINGER_MS);
    }
  });
  document.addEventListener("focusin", (event) => {
    const element = linkOf(event);
    if (element) show(element);
    else if (!inBox(event)) hide();
  });
  document.addEventListener("keydown", (event) => {
    tap = null;
    if (event.key === "Escape") hide();
  });
  document.addEventListener("pointerdown", (event) => {
    const element = linkOf(event);
    tap = event.pointerType === "touch" ? { wasOpen: element === link && Boolean(box) } : null;
    if (!element && !inBox(event)) hide();
  });
  // A tap never moves the text. The first shows the preview. The second closes it, and follows the
  // link only to another page.
  document.addEventListener("click", (event) => {
    const element = linkOf(event);
    if (inBox(event) && event.target.closest("a[href]")) setTimeout(hide);
    if (!element) return;
    if (isInMargin(element)) { // the theme opens the note
      event.preventDefault();
      hide();
    } else if (tap?.wasOpen) {
      if (!leavesPage(element)) event.preventDefault();
      hide();
    } else if (tap || !element.href) {
      show(element);
      const isStillLoading = !window.scholarPreviews && !element.matches("[role=doc-backlink]");
      if (box || isStillLoading) event.preventDefault();
    } else {
      hide();
    }
    tap = null;
  });
})();
