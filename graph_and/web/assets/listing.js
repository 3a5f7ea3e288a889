// Filters and pages the `data-item`s in an element with `data-page-size`. Without scripts, all show.
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

class Listing {
  constructor(root) {
    this.root = root;
    this.size = Number(root.dataset.pageSize);
    this.items = [...root.querySelectorAll("[data-item]")];
    this.texts = this.items.map((item) => folded(`${item.textContent} ${item.dataset.words ?? ""}`));
    this.filters = [...root.querySelectorAll("[data-filter]")];
    this.paging = root.querySelector(".paging");
    for (const filter of this.filters) filter.addEventListener("input", () => this.show(0));
    this.paging.addEventListener("click", ({ target }) => {
      if ("all" in target.dataset) this.size = this.items.length;
      else if (!target.dataset.turn) return;
      this.show(target.dataset.turn ? this.page + Number(target.dataset.turn) : 0);
      if (target.dataset.turn && root.getBoundingClientRect().top < 0) root.scrollIntoView();
    });
    this.show(0);
  }

  // A field's words may be anywhere in an item. A `data-filter="status"` must equal `data-status`.
  matching() {
    const tests = this.filters.map(({ value, dataset: { filter: key } }) => {
      const words = folded(value).split(/\s+/);
      if (key) return (item) => !value || item.dataset[key] === value;
      return (_, place) => words.every((word) => this.texts[place].includes(word));
    });
    return this.items.filter((item, place) => tests.every((test) => test(item, place)));
  }

  show(page) {
    const found = this.matching();
    const [start, end] = [page * this.size, Math.min((page + 1) * this.size, found.length)];
    const shown = new Set(found.slice(start, end));
    for (const item of this.items) item.hidden = !shown.has(item);
    const [previous, range, next] = this.paging.children;
    previous.disabled = page === 0;
    next.disabled = end === found.length;
    range.textContent = `${start + 1}–${end} of ${found.length.toLocaleString("en")}`;
    this.page = page;
    this.paging.hidden = found.length <= this.size;
    this.root.querySelector("[data-none]").hidden = found.length > 0;
    this.root.dispatchEvent(new Event("listed"));
  }

  reveal(item) {
    for (const filter of this.filters) filter.value = "";
    this.show(Math.floor(this.items.indexOf(item) / this.size));
    item.scrollIntoView();
  }
}

const listing = new Listing(document.querySelector("[data-page-size]"));
