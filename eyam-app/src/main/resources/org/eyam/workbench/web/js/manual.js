/** The manual's pages, which the server has as Markdown. They are Eyam's own, and never a user's text. */

/**
 * A page's content, with links that stay within the served manual.
 *
 * @param {string} name such as "language"
 * @returns {Promise<HTMLElement | null>} null if there is no such page
 */
export async function manualPage(name) {
  const response = /^[\w-]+$/.test(name) ? await fetch(`/manual/${name}.md`).catch(() => null) : null;
  if (!response?.ok) {
    return null;
  }
  // The README is one folder above the other pages.
  const markdown = (await response.text()).replaceAll("](docs/", "](").replaceAll("](images/", "](/manual/images/");
  const { body } = new DOMParser().parseFromString(marked.parse(markdown, { async: false }), "text/html");
  for (const heading of body.querySelectorAll("h1, h2, h3, h4")) {
    heading.id = heading.textContent
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
  }
  for (const link of body.querySelectorAll("a")) {
    const address = link.getAttribute("href") ?? "";
    const [local, page = name, anchor = ""] = /^(?:([a-z][\w-]*)\.md)?(#.*)?$/.exec(address) ?? [];
    if (local) {
      link.setAttribute("href", `/manual.html?${page}${anchor}`);
    } else if (!address.startsWith("http")) {
      // Files of the source tree are not served.
      link.replaceWith(...link.childNodes);
    }
  }
  return body;
}
