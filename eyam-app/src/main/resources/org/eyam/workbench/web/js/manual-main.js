/** The page that shows the manual, beside the README's list of its pages. */
import { byId, fill, h } from "./dom.js";
import { manualPage } from "./manual.js";

const name = location.search.slice(1) || "workbench";
const [page, readme] = await Promise.all([manualPage(name), manualPage("README")]);
const links = [...(readme?.querySelectorAll("#the-manual + table a") ?? [])];
for (const link of links) {
  link.ariaCurrent = link.getAttribute("href") === `/manual.html?${name}` ? "page" : null;
}
document.title = `${page?.querySelector("h1")?.textContent ?? "Manual"} · Eyam`;
fill(byId("contents"), ...links);
fill(byId("page"), ...(page ? page.childNodes : [h("h1", "", "The manual has no such page")]));
document.getElementById(location.hash.slice(1))?.scrollIntoView();
