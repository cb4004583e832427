// The page that `mimico diagram` writes, in a frame where no script can run.

/** The list of rules has no room here, and a section that is out of sight need not be laid out. */
const STYLE = `<style>
  body { font: 14px/1.5 Inter, system-ui, sans-serif; }
  nav { display: none; }
  main { padding: 0 14px; }
  h2 { font-size: 15px; }
  small { display: none; }
  section { content-visibility: auto; contain-intrinsic-size: auto 200px; }
</style>`;

export class DiagramView {
  private scroll = 0;
  private html = "";

  constructor(private readonly frame: HTMLIFrameElement) {
    frame.onload = () => {
      frame.contentWindow?.scrollTo(0, this.scroll);
      frame.contentDocument?.addEventListener("click", (event) => this.follow(event));
    };
  }

  show(html: string): void {
    if (html !== this.html) {
      [this.html, this.scroll] = [html, this.frame.contentWindow?.scrollY ?? 0];
      this.frame.srcdoc = html.replace("</head>", `${STYLE}</head>`);
    }
  }

  /** The browser would resolve a link against the playground's address, and load that into the frame. */
  private follow(event: MouseEvent): void {
    const link = (event.target as Element).closest("a");
    const anchor = link?.getAttribute("href") ?? link?.getAttribute("xlink:href");
    if (anchor) {
      event.preventDefault();
      const section = this.frame.contentDocument?.getElementById(anchor.slice(1));
      this.frame.contentWindow?.scrollTo(0, section?.offsetTop ?? 0);
    }
  }
}
