// What the adapter uses of the two packages that have no types.

declare module "escodegen" {
  export function generate(program: { type: "Program"; body: object[] }): string;
}

declare module "krl-compiler/src/compile.js" {
  export default function compile(tree: object, options: { toLoc(): void }): { estree: object[] };
}
