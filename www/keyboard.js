// Follows the part of the window that a phone's keyboard leaves, so that the answer and the picture stay in it, and
// the box that is being typed in stays clear of them.
"use strict";

(() => {
  const seen = window.visualViewport;
  if (!seen) return;
  /** Pixels kept free above and below the box. */
  const MARGIN = 10;

  const measure = () => {
    const reminder = /** @type {HTMLElement | null} */ (document.querySelector(".reminder"));
    // A page that is pinched larger is panned to be read, and nothing should follow that.
    const isPinched = seen.scale > 1.01;
    reminder?.style.setProperty("top", `${isPinched ? 0 : seen.offsetTop}px`);
    reminder?.style.setProperty("--seen", `${isPinched ? innerHeight : seen.height}px`);
    return isPinched ? null : reminder;
  };

  const keepBoxClear = () => {
    const box = document.querySelector(".inputs input:focus")?.getBoundingClientRect();
    const reminder = measure()?.getBoundingClientRect();
    if (!box || seen.scale > 1.01) return;
    const covered = (reminder?.bottom ?? -Infinity) + MARGIN - box.top;
    const sunk = box.bottom + MARGIN - (reminder?.top ?? seen.offsetTop) - seen.height;
    if (covered > 0) scrollBy(0, -covered);
    else if (sunk > 0) scrollBy(0, sunk);
  };

  /** The first look may scroll the page, which brings the reminder, so there is a second. */
  const settle = () => {
    if (innerWidth > 880) return;
    requestAnimationFrame(() => {
      keepBoxClear();
      requestAnimationFrame(() => requestAnimationFrame(keepBoxClear));
    });
  };

  addEventListener("focusin", settle);
  seen.addEventListener("resize", settle);
  seen.addEventListener("scroll", measure);
})();
