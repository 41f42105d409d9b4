// Tabulator as a grid of texts. It never changes a cell itself: it reports what was typed, and is shown the outcome.

import { element } from "../dom.js";

const VENDOR = new URL("../vendor/tabulator/", import.meta.url);
const MOST_PATCHED_ROWS = 50; // past that it is quicker to replace them all
const LETTER_WIDTH = 8; // px
const LONGEST_TITLE = 25;
const COMMITTING_KEYS = ["Enter", "Tab", "ArrowUp", "ArrowDown"];

/**
 * `onTyped(row, column, text)` returns the action that takes the text, or null to refuse it and keep the editor open.
 * `onClear()` is called for the Delete key, and `onCancel()` when an edit is given up.
 */
export async function createGrid(root, handlers) {
  const styles = element("link", { rel: "stylesheet", href: new URL("tabulator.min.css", VENDOR) });
  const isStyled = new Promise((onload, onerror) => Object.assign(styles, { onload, onerror }));
  document.head.append(styles);
  const [{ TabulatorFull }] = await Promise.all([import(new URL("tabulator_esm.min.js", VENDOR)), isStyled]);
  const table = new TabulatorFull(root, {
    height: "100%",
    rowHeight: 30,
    index: "row",
    selectableRange: 1,
    selectableRangeColumns: true,
    selectableRangeRows: true,
    selectableRangeAutoFocus: false,
    editTriggerEvent: "dblclick",
    keybindings: { scrollToStart: false, scrollToEnd: false, scrollPageUp: false, scrollPageDown: false },
    rowHeader: { field: "label", width: 58, frozen: true, resizable: false, hozAlign: "right", formatter: rowLabel },
    columnDefaults: { headerSort: false, resizable: "header" },
    columns: [],
  });
  await new Promise((resolve) => table.on("tableBuilt", resolve));
  return new Grid(table, handlers);
}

class Grid {
  #table;
  #handlers;
  #holder;
  #layout = "";
  #columns = [];
  #rows = [];
  #editing = null; // { row, isStale, close } while a cell's editor is open
  #startsBlank = false;

  constructor(table, handlers) {
    this.#table = table;
    this.#handlers = handlers;
    this.#holder = table.element.querySelector(".tabulator-tableholder");
    this.#holder.ariaLabel = "Tasks";
    table.element.querySelector(".tabulator-header").tabIndex = -1;
    // Tabulator focuses it at each click. If the page scrolled then, a second click would land on another cell.
    this.#holder.focus = () => HTMLElement.prototype.focus.call(this.#holder, { preventScroll: true });
    this.#holder.addEventListener("keydown", (event) => event.target.matches("input") || this.#onKey(event), true);
    this.#holder.addEventListener("keyup", () => this.#reveal());
    table.on("cellEditCancelled", () => (this.#editing = null));
    // A finger cannot double-click, so a tap on the chosen cell edits it.
    let wasChosen = false;
    this.#holder.addEventListener("pointerdown", ({ pointerType, target }) => {
      wasChosen = pointerType === "touch" && Boolean(target.closest(".tabulator-range-only-cell-selected"));
    });
    table.on("cellClick", (_, cell) => wasChosen && setTimeout(() => cell.edit()));
  }

  /** `columns` are { title, width, isNumber }; `rows` are { label, texts, faults }, the last two by column. */
  show(columns, rows) {
    const layout = JSON.stringify(columns.map((column) => column.title));
    const data = rows.map(rowData);
    const changed = data.filter(({ row, state }) => state !== this.#rows[row]?.state);
    const count = this.#rows.length;
    const isFew = changed.length <= MOST_PATCHED_ROWS || this.isEditing; // replacing them would end the edit
    const { top, left } = this.selection;
    [this.#columns, this.#rows] = [columns, data];
    if (isFew && layout === this.#layout && data.length >= count) return this.#patch(changed, count);
    this.stopEditing();
    const { scrollTop, scrollLeft } = this.#holder;
    if (layout !== this.#layout) {
      this.#table.clearData();
      this.#table.setColumns(columns.map((column, index) => this.#definition(column, index)));
    }
    this.#layout = layout;
    return this.#table.replaceData(data.map((row) => ({ ...row }))).then(() => {
      this.#holder.scrollTo(scrollLeft, scrollTop);
      this.#select(top, left);
    });
  }

  #patch(changed, count) {
    for (const data of changed) {
      if (data.row >= count) this.#table.addRow({ ...data });
      else {
        const row = this.#table.getRow(data.row);
        row.update({ ...data });
        // Formatting a cell anew would take its editor away.
        if (this.#editing?.row === data.row) this.#editing.isStale = true;
        else row.reformat();
      }
    }
  }

  /** The chosen cells' first and last rows and columns, from 0. */
  get selection() {
    const [range] = this.#table.getRanges();
    const [top, bottom] = [range?.getTopEdge() ?? 0, range?.getBottomEdge() ?? 0];
    const [left, right] = [range?.getLeftEdge(), range?.getRightEdge()].map((edge) => Math.max((edge ?? 1) - 1, 0));
    return { top, bottom, left, right };
  }

  get hasFocus() {
    return this.#table.element.contains(document.activeElement);
  }

  get isEditing() {
    return this.#editing !== null;
  }

  stopEditing() {
    this.#editing?.close();
  }

  async goTo(row, column) {
    const cell = this.#select(row, column);
    this.#holder.focus();
    await cell.getRow().scrollTo("center", false);
    await cell.getColumn().scrollTo("middle", false);
    this.#reveal();
  }

  /** Tabulator scrolls the chosen cell into the table's frame, but that may reach past the window. */
  #reveal() {
    this.#holder.querySelector(".tabulator-range-only-cell-selected")?.scrollIntoView({ block: "nearest" });
  }

  #cell(row, column) {
    const [lastRow, lastColumn] = [this.#rows.length - 1, this.#columns.length - 1];
    return this.#table.getRow(Math.min(row, lastRow)).getCell(`c${Math.min(column, lastColumn)}`);
  }

  #select(row, column) {
    const cell = this.#cell(row, column);
    this.#table.addRange(cell, cell);
    return cell;
  }

  #onKey(event) {
    const { key, shiftKey, ctrlKey, altKey, metaKey } = event;
    const { top, left } = this.selection;
    const isCommand = metaKey || ctrlKey !== altKey; // both are AltGr, which types
    // Tab goes along the row, and at its end out of the table.
    if (key === "Tab" && left === (shiftKey ? 0 : this.#columns.length - 1)) event.stopPropagation();
    else if (key === "Delete" || key === "Backspace") this.#handlers.onClear();
    else if (key === "Escape") this.#giveUp();
    else if (key === "F2" || (!isCommand && (key.length === 1 || key === "Dead" || key === "Process"))) {
      this.#startsBlank = key !== "F2"; // the key itself then lands in the editor
      this.#cell(top, left).edit();
      this.#startsBlank = false;
    }
  }

  #giveUp() {
    this.stopEditing();
    this.#handlers.onCancel();
  }

  #definition({ title, width, isNumber }, index) {
    const align = isNumber ? "right" : "left";
    return {
      field: `c${index}`,
      width: Math.max(width, Math.min(title.length, LONGEST_TITLE) * LETTER_WIDTH + 20),
      hozAlign: align,
      headerHozAlign: align,
      titleFormatter: () => element("span", { title }, title), // a string would be taken for markup
      formatter: (cell) => cellContent(cell, index),
      editor: (cell, onRendered, _, cancel) => this.#editor(cell, index, onRendered, cancel),
    };
  }

  #editor(cell, column, onRendered, cancel) {
    const { row } = cell.getData();
    const ariaLabel = `${this.#columns[column].title}, row ${row + 1}`;
    const input = element("input", { value: cell.getValue(), ariaLabel, autocomplete: "off", spellcheck: false });
    const untouched = input.value;
    if (this.#startsBlank) input.value = "";
    const editing = { row, isStale: false };
    editing.close = () => {
      this.#editing = null;
      cancel();
      if (editing.isStale) cell.getRow().reformat();
    };
    const commit = () => {
      const { onCancel, onTyped } = this.#handlers;
      const take = input.value === untouched ? onCancel : onTyped(row, column, input.value);
      input.ariaInvalid = String(!take);
      if (!take) return false;
      editing.close();
      take();
      return true;
    };
    input.addEventListener("blur", ({ relatedTarget }) => {
      // Closing the editor draws the focus back to the table, though it was on its way elsewhere.
      if (this.#editing === editing && commit()) relatedTarget?.focus();
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") input.value = untouched;
      const isEnd = !event.isComposing && (event.key === "Escape" || COMMITTING_KEYS.includes(event.key));
      if (isEnd) event.preventDefault();
      if (!isEnd || !commit()) event.stopImmediatePropagation();
    });
    onRendered(() => {
      this.#editing = editing;
      input.focus({ preventScroll: true });
    });
    return input;
  }
}

function rowData({ label, texts, faults }, row) {
  const cells = Object.fromEntries(texts.map((text, column) => [`c${column}`, text]));
  return { row, label, faults, ...cells, state: JSON.stringify([label, texts, faults]) };
}

function rowLabel(cell) {
  const { label, faults } = cell.getData();
  return element("span", {}, faults.some(Boolean) && warningSign(), label);
}

function cellContent(cell, column) {
  const [text, fault] = [cell.getValue(), cell.getData().faults[column]];
  Object.assign(cell.getElement(), { tabIndex: -1, title: fault ?? text }).classList.toggle("faulty", Boolean(fault));
  return element("span", {}, fault && warningSign(), text);
}

const warningSign = () => element("b", { className: "sign", role: "img", ariaLabel: "Fault:" }, "!");
