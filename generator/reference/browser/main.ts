/** The script of every page. The build bundles it, with the runtime's codecs, as one classic script. */

import { startSearch } from "./search-box.ts";
import { startWorkbench } from "./workbench.ts";

/** Marks the link of the section that is being read. */
function followReading(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".contents a[href^='#']")];
  const targets = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));
  const mark = (): void => {
    const current = targets.findLastIndex((target) => target && target.getBoundingClientRect().top < 140);
    for (const [i, link] of links.entries()) link.ariaCurrent = i === current ? "location" : null;
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}

/** Paper cannot be unfolded. */
function unfoldForPrint(): void {
  let folded: HTMLDetailsElement[] = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll<HTMLDetailsElement>("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
}

startSearch();
startWorkbench();
followReading();
unfoldForPrint();
