/** Far above any real descriptor. They keep a mistaken or hostile one from taking long to refuse. */
export const LIMITS = {
  fileBytes: 1_000_000,
  nesting: 32,
  aliases: 1000,
  /** With each alias and `like` counted as what it stands for. */
  values: 50_000,
  /** Of `extends`, of `like` and of fragments. */
  depth: 32,
  files: 100,
  /** Characters and fields in a frame, with its fragments filled in. */
  frame: 4000,
  /** Optional parts, tests and alternatives in a frame. */
  branches: 200,
  /** Characters in a field, cells or bytes in a transfer, and values of an option. */
  width: 1024,
  errors: 100,
} as const;
