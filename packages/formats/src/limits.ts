/** Set above what any published grid needs, so that a damaged header cannot exhaust memory or the stack. */
export const LIMITS = {
  /** Nodes in one grid. */
  nodes: 1_000_000_000,
  /** Grids in one file. */
  grids: 100_000,
  /** Levels of nesting. */
  depth: 32,
  /** Bands in one grid. */
  bands: 64,
  /** Characters in one line of text. */
  lineLength: 16_000_000,
} as const;
