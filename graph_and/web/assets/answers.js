const saveButton = document.getElementById("save");
const answered = () => [...document.querySelectorAll('.answers [aria-pressed="true"]')];

// The apostrophe keeps a spreadsheet from running the cell. graph-and takes it off again.
const csvCell = (text) => `"${text.replace(/^(?=[=+\-@])/, "'").replace(/"/g, '""')}"`;

for (const button of document.querySelectorAll(".answers button")) {
  button.addEventListener("click", () => {
    const wasPressed = button.ariaPressed === "true";
    for (const each of button.parentElement.children) each.ariaPressed = each === button && !wasPressed;
    const count = answered().length;
    saveButton.disabled = !count;
    saveButton.textContent = `Save ${count || ""} answer${count === 1 ? "" : "s"}`;
  });
}

saveButton?.addEventListener("click", () => {
  const rows = answered().map((button) => {
    const { one, other } = button.closest(".question").dataset;
    return [one, other, button.value].map(csvCell).join(",");
  });
  const file = new Blob([["one,other,answer", ...rows, ""].join("\n")], { type: "text/csv" });
  const link = Object.assign(document.createElement("a"), { download: "corrections.csv" });
  link.href = URL.createObjectURL(file);
  link.click();
});
