// A PROJ pipeline as people copy it, taken apart into its steps.

import {
  type ProjParameters,
  parseProjString,
  readNumber,
  SHAPE_KEYS,
  splitProjString,
  Unusable,
} from "@datumgrid/crs";
import { quote } from "@datumgrid/messages";

/** What `projinfo` prints above a pipeline, and what a shell needs to carry one over several lines. */
const AROUND = /^\s*PROJ(?:\.4)? string:|[\\^`](?=\r?\n)/g;

/** The parameters of one step. It notes which are read, so that the others can be refused. */
export class StepParameters {
  private readonly unread: Set<string>;

  /** `shared` are those before the first step, which apply to every step that has a use for them. */
  constructor(
    private readonly own: ProjParameters,
    private readonly shared: ProjParameters,
    private readonly unreadShared: Set<string>,
  ) {
    this.unread = new Set(Object.keys(own));
  }

  value(key: string): ProjParameters[string] {
    this.unread.delete(key);
    if (Object.hasOwn(this.own, key)) return this.own[key];
    this.unreadShared.delete(key);
    return Object.hasOwn(this.shared, key) ? this.shared[key] : undefined;
  }

  flag(key: string): boolean {
    const value = this.value(key);
    if (value === undefined || value === true) return value === true;
    throw new Unusable(`has +${key}=${value}, which takes no value`);
  }

  text(key: string): string {
    const value = this.value(key);
    if (typeof value === "string") return value;
    throw new Unusable(`needs a value for +${key}`);
  }

  /** Without `usual`, it must be there. */
  number(key: string, usual?: number): number {
    return readNumber(key, usual !== undefined && this.value(key) === undefined ? usual : this.text(key));
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const value = this.value(key);
    const found = choices.find((each) => each === value);
    if (found || value === undefined) return found;
    throw new Unusable(`has +${key}=${value}, which is not ${choices.join(" or ")}`);
  }

  some(keys: readonly string[]): ProjParameters {
    return Object.fromEntries(keys.map((key) => [key, this.value(key)]).filter(([, value]) => value !== undefined));
  }

  /** All that are not read yet, and any ellipsoid that all the steps share. */
  rest(): ProjParameters {
    return this.some([...this.unread, ...SHAPE_KEYS]);
  }

  refuseUnread(): void {
    const [key] = this.unread;
    if (key !== undefined) throw new Unusable(`has +${key}, which is not supported`);
  }
}

export interface ParsedPipeline {
  steps: StepParameters[];
  isInverted: boolean;
  /** The shared parameters that no step has read. */
  unread: Set<string>;
}

/** One operation without `+proj=pipeline` is a pipeline of one step. */
export function parsePipeline(text: string): ParsedPipeline {
  const parts: string[][] = [[]];
  for (const word of splitProjString(text.replace(AROUND, " "))) {
    if (!parseProjString(word)) throw new Unusable(`has ${quote(word)}, which is not a parameter`);
    if (/^\+?step$/.test(word)) parts.push([]);
    else parts[parts.length - 1].push(word);
  }
  const [head, ...steps] = parts.map((words) => {
    const parameters = parseProjString(words.join(" ")) ?? {};
    const keys = words.map((word) => word.replace(/^\+|=.*/gs, ""));
    const twice = keys.find((key, i) => keys.indexOf(key) < i);
    if (twice) throw new Unusable(`has +${twice} twice in one step`);
    return parameters;
  });
  const isPipeline = head.proj === "pipeline";
  if (head.proj === undefined || isPipeline !== steps.length > 0)
    throw new Unusable("does not start with +proj=pipeline and a +step");
  const { proj: _, inv, ...shared } = isPipeline ? head : ({} as ProjParameters);
  const unread = new Set(Object.keys(shared));
  return {
    steps: (isPipeline ? steps : [head]).map((own) => new StepParameters(own, shared, unread)),
    isInverted: Boolean(inv),
    unread,
  };
}
