/** Works the buttons that copy code, a link, or the page or one section of it as Markdown. */
export function copyButtons(): void {
  const { copyCode, copied, copyFailed } = document.body.dataset;
  const toast = document.querySelector(".toast")!;
  for (const pre of document.querySelectorAll("article .code pre")) {
    const button = document.createElement("button");
    button.dataset.copy = "code";
    button.title = copyCode!;
    pre.after(button);
  }

  let twin: Promise<string> | undefined;
  const markdown = (): Promise<string> =>
    twin ??= fetch(document.querySelector<HTMLLinkElement>("link[type='text/markdown']")!.href)
      .then((response) => response.ok ? response.text() : Promise.reject());

  const textFor = async (button: HTMLButtonElement): Promise<string> => {
    const { copy, lines } = button.dataset;
    if (copy === "code") {
      const code = button.previousElementSibling!.cloneNode(true) as Element;
      for (const prompt of code.querySelectorAll(".language-console .prompt_")) prompt.remove();
      return code.textContent!;
    }
    if (copy === "link") return new URL(button.value, location.href).href;
    const page = await markdown();
    if (!lines) return page;
    const section = page.split("\n").slice(...lines.split("-").map(Number)).join("\n").trimEnd();
    const anchor = button.parentElement!.firstElementChild!.id;
    return `${/^(> .*\n)*/.exec(page)![0]}> Anchor: #${anchor}\n${section}\n`;
  };

  for (const button of document.querySelectorAll<HTMLButtonElement>("button[data-copy]")) {
    // Safari only lets a click copy what is at hand, so the Markdown is fetched on the way there.
    button.onpointerenter = button.onfocus = () => textFor(button).catch(() => twin = undefined);
    button.onclick = async () => {
      try {
        await navigator.clipboard.writeText(await textFor(button));
        toast.textContent = copied!;
        button.classList.add("done");
      } catch {
        twin = undefined;
        toast.textContent = copyFailed!;
      }
      setTimeout(() => {
        toast.textContent = "";
        button.classList.remove("done");
      }, 1600);
    };
  }
}
