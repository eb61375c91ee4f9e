// The shapes that the server sends and that the modules hand to each other.

/**
 * Text from the package, with what is needed to show and speak it properly.
 * @typedef {{ text: string, lang?: string | null, dir?: string | null }} Phrase
 */

/**
 * @typedef {object} Book
 * @property {string} id
 * @property {string} identifier
 * @property {boolean} library whether there is a library page to go back to
 * @property {Rendition[]} renditions
 */

/**
 * @typedef {object} Rendition
 * @property {number} index from 1
 * @property {string} path
 * @property {Phrase} title
 * @property {Phrase[]} creators
 * @property {Phrase | null} label
 * @property {string | null} language
 * @property {string} layout
 * @property {string[]} accessModes
 * @property {string | null} media
 */

/**
 * @typedef {object} Outline
 * @property {number} index the rendition's
 * @property {"ltr" | "rtl" | null} direction
 * @property {Item[]} spine
 * @property {Link[]} toc
 * @property {Link[]} pages
 * @property {string | null} activeClass
 * @property {string | null} playbackClass
 */

/**
 * A spine item, after its fallbacks.
 * @typedef {object} Item
 * @property {number} index from 0
 * @property {string} cfi the steps from the package to it, such as `/6/4`
 * @property {string[]} paths the paths that lead to it, the one to show last
 * @property {"xhtml" | "svg" | "image" | "none"} kind
 * @property {boolean} linear
 * @property {boolean} fixed
 * @property {boolean} picture a reflowable document that is one image, and is shown as a fixed page
 * @property {string} spread
 * @property {"left" | "right" | "center" | null} side
 * @property {string} flow
 * @property {string} orientation
 * @property {boolean} centered
 * @property {boolean} narrated
 */

/** @typedef {{ label: string, target: Target | null, children: Link[] }} Link */

/**
 * Somewhere to go in a rendition. With `spine` alone, the start of that item.
 * @typedef {object} Target
 * @property {number} spine
 * @property {string | null} [cfi] a point or a range
 * @property {string | null} [fragment] an id, or a media fragment
 * @property {number} [fraction] a share of the item's length
 */

/**
 * Where the user is: a point, and the end of what they see from it.
 * @typedef {{ spine: number, cfi: string, end?: string }} Place
 */

/**
 * The server's answer to `map`. A passage has a part for each document that it touches.
 * @typedef {object} Mapped
 * @property {number} spine
 * @property {string} cfi
 * @property {string} method
 * @property {Record<"from" | "to", (Target & { bytes: number })[]>} passages
 */

/**
 * A spine item on show.
 * @typedef {{ item: Item, frame: HTMLIFrameElement, doc: Document }} Sheet
 */

/**
 * One step of a media overlay.
 * @typedef {object} Clip
 * @property {string | null} fragment
 * @property {string | null} audio a path in the container, or a remote URL
 * @property {number} begin
 * @property {number | null} end
 * @property {boolean} skippable
 * @property {number | null} escape the clip after the table, list or figure that holds this one
 */

export {};
