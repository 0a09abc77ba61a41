import { search } from "../search.ts";
import { render, site } from "./render.ts";

const MOST = 30;

export function startSearch(): void {
  const form = document.querySelector<HTMLFormElement>("#search");
  const [input, list] = [form?.querySelector("input"), form?.querySelector<HTMLElement>(".hits")];
  if (!form || !input || !list) return;
  const current = document.body.dataset.model ?? "";
  const leads = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>(".hit > a")];

  const show = (): void => {
    const query = input.value.trim();
    const found = query ? search(site.entries, query, current) : [];
    const hits = found.slice(0, MOST).map((entry) => {
      const ids = entry.models.toSorted((a, b) => Number(b === current) - Number(a === current));
      const pages = ids.map((id) => ({ id, href: site.files[id] + (entry.anchor && `#${entry.anchor}`) }));
      return {
        ...entry,
        pages,
        href: pages[0].href,
      };
    });
    render(list, "hits", { query, hits, more: found.length - hits.length });
    list.hidden = !query;
  };

  form.hidden = false;
  input.addEventListener("input", show);
  input.addEventListener("focus", show);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    leads()[0]?.click();
  });
  form.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = [input, ...leads()];
    const at = stops.findLastIndex((stop) => stop.parentElement?.contains(document.activeElement));
    if (step) stops[(at + step + stops.length) % stops.length].focus();
    else if (event.key === "Escape") {
      input.focus();
      list.hidden = true;
    } else return;
    event.preventDefault();
  });
  document.addEventListener("focusin", ({ target }) => {
    if (!form.contains(target as Node)) list.hidden = true;
  });
  document.addEventListener("click", ({ target }) => {
    if (!form.contains(target as Node) || (target as Element).closest("a")) list.hidden = true;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || (event.target as Element).matches("input, select"))
      return;
    event.preventDefault();
    input.select();
    input.focus();
  });
}
