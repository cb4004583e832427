// The bundler gives the text of these files.

declare module "*.mim" {
  const text: string;
  export default text;
}

declare module "*.abnf" {
  const text: string;
  export default text;
}

declare module "*.txt" {
  const text: string;
  export default text;
}
