import { dirname } from "node:path";
import { renderSite } from "meterc/compiler";
import { expect, test } from "vitest";
import { modelOf, save } from "../scratch.ts";
import { DEVICES, model } from "./models.ts";

const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);

test("every link and search result leads somewhere inside the site, and no id is used twice", async () => {
  const files = await renderSite([...DEVICES.map(model), modelOf("meterc: 1\nid: index\nextends: asciibus")]);
  const pages = [...files].filter(([name]) => name.endsWith(".html"));
  expect(pages).toHaveLength(DEVICES.length + 2);
  const places = new Set(files.keys());
  for (const [name, html] of pages) {
    const ids = all(html, / id="([^"]*)"/g);
    expect(new Set(ids).size, name).toBe(ids.length);
    for (const id of ids) places.add(`${name}#${id}`);
  }
  const { entries, files: byId } = new Function(`${files.get("assets/data.js")}; return metercSite;`)();
  const links = [
    ...pages.flatMap(([name, html]) =>
      all(html, / (?:href|src)="([^"]*)"/g).map((to) => (to[0] === "#" ? name + to : to)),
    ),
    ...entries.flatMap(({ models, anchor }) => models.map((id) => byId[id] + (anchor && `#${anchor}`))),
  ];
  expect(links).toContain("dpm3.html#setting-serial2-lineFeed");
  expect(links.filter((link) => !places.has(link))).toEqual([]);
  for (const [name, css] of files) if (name.endsWith(".css")) expect(String(css)).not.toMatch(/url\(|@import/);
});

test("a title, templates and assets can be supplied", async () => {
  save("<footer>{{> plant}}</footer>", "own/footer.hbs");
  save("Ask about {{site.title}}", "own/plant.hbs");
  save("not for the site", "own/notes.txt");
  const templates = dirname(save(":root { --accent: red }", "own/custom.css"));
  const files = await renderSite([model("asciibus")], { title: "Line <3>", templates });
  for (const name of ["index.html", "asciibus.html"]) {
    expect(files.get(name)).toMatch(/Line &lt;3&gt;<\/title>.*assets\/custom\.css.*<footer>Ask about Line &lt;3&gt;/s);
  }
  expect(String(files.get("assets/custom.css"))).toMatch(/red/);
  expect([...files.keys()].join()).not.toMatch(/notes/);
});

test("a wrong template, a folder with none and an id used twice are named", async () => {
  const withFile = (content, name) => renderSite([model("asciibus")], { templates: dirname(save(content, name)) });
  await expect(withFile("{{#if}", "unparsed/item.hbs")).rejects.toThrow(/item\.hbs: Parse error on line 1/);
  await expect(withFile("{{> gone}}", "lacking/footer.hbs")).rejects.toThrow(/lacking: .*gone/);
  await expect(withFile("", "empty/footer.html")).rejects.toThrow(/empty holds no template/);
  await expect(renderSite([model("asciibus"), model("asciibus")])).rejects.toThrow(/two descriptors have the id/);
});
