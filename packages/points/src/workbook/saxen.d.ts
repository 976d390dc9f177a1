// The part of the package that is used here. It has no types of its own.
declare module "saxen" {
  type Decode = (text: string) => string;
  export class Parser {
    on(
      event: "openTag",
      handler: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: "closeTag", handler: (name: string) => void): void;
    on(event: "text", handler: (text: string, decode: Decode) => void): void;
    on(event: "cdata", handler: (text: string) => void): void;
    parse(xml: string): void;
  }
}
