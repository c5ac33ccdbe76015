/** @import {Content, Scenario, Snapshot} from "./drafts.js" */
import { JobError } from "./api.js";
import { fromPin, safeName } from "./drafts.js";

const VERSION = "1";
const MOST_BYTES = 4 << 20;

/** @param {string} text in either alphabet of Base64 */
export function fromBase64(text) {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
}

/** @param {Snapshot} snapshot */
function packed({ text, values }) {
  return { text, values: Object.fromEntries(values) };
}

/**
 * An address that holds a model and its settings, and no token.
 *
 * @param {Content} content
 * @param {string} view
 */
export async function linkTo(content, view) {
  const scenarios = content.scenarios.map(({ snapshot, ...line }) =>
    snapshot ? { name: line.name, ...packed(snapshot) } : line,
  );
  const json = {
    name: content.name,
    view,
    ...packed(content),
    settings: Object.fromEntries(content.settings),
    scenarios,
  };
  const stream = new Blob([JSON.stringify(json)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${location.origin}/#eyam=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} address */
export function isLink(address) {
  return address.includes("#eyam=");
}

/**
 * @param {{text: unknown, values?: object}} json
 * @returns {Snapshot}
 */
function unpacked({ text, values }) {
  if (typeof text !== "string") {
    throw new TypeError("no text");
  }
  return { text, values: Object.entries(values ?? {}).filter(([, value]) => Number.isFinite(value)) };
}

/**
 * @param {{name?: unknown, changes?: unknown, from?: unknown, text: unknown}} json
 * @returns {Scenario}
 */
function unpackedScenario(json) {
  const [name, changes, from] = [json.name, json.changes, json.from].map((part) =>
    String(part ?? "").replace(/\s+/g, " "),
  );
  return { name, changes, from, snapshot: changes ? null : unpacked(json) };
}

/**
 * @param {string} address
 * @returns {Promise<{content: Content, view: string}>}
 */
export async function readLink(address) {
  const [, version, payload = ""] = /#eyam=(\d+)\.([\w-]*)/.exec(address) ?? [];
  if (version && version !== VERSION) {
    throw new JobError([{ message: `This link is of version ${version}; it needs a newer Eyam.` }]);
  }
  try {
    let size = 0;
    const capped = new TransformStream({
      transform(chunk, out) {
        size += chunk.length;
        return size > MOST_BYTES ? out.error() : out.enqueue(chunk);
      },
    });
    const stream = new Blob([fromBase64(payload)]).stream().pipeThrough(new DecompressionStream("deflate"));
    const json = await new Response(stream.pipeThrough(capped)).json();
    const content = {
      ...unpacked(json),
      name: safeName(String(json.name ?? "")),
      settings: /** @type {[string, string][]} */ (
        Object.entries(json.settings ?? {}).filter(([, value]) => typeof value === "string")
      ),
      scenarios: [...fromPin(json.pin && unpacked(json.pin)), ...(json.scenarios ?? []).map(unpackedScenario)],
    };
    return { content, view: String(json.view ?? "") };
  } catch {
    throw new JobError([{ message: "This link is damaged; perhaps only a part of it was copied." }]);
  }
}
