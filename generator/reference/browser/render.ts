/** Renders in the browser with the templates that the pages were made with. */

import runtime from "handlebars/runtime.js";
import type { Entry } from "../search.ts";

// Its declarations take it for an ES module, which it is not.
const Handlebars = runtime as unknown as typeof import("handlebars");

interface SiteData {
  /** Pages, by the id of their model. */
  readonly files: Readonly<Record<string, string>>;
  readonly entries: readonly Entry[];
  readonly partials: Readonly<Record<string, TemplateSpecification>>;
}

/** `assets/data.js` defines it. A page that is opened as a file cannot fetch. */
declare const metercSite: SiteData;

export const site: SiteData = metercSite;

for (const [name, compiled] of Object.entries(site.partials))
  Handlebars.registerPartial(name, Handlebars.template(compiled));

export function render(target: Element, template: string, view: object): void {
  target.innerHTML = Handlebars.partials[template](view);
}
