// Sends files as soon as they are dropped or chosen, and shows how much has gone.
const form = document.querySelector("form[data-most-bytes]");
const zone = form.querySelector(".dropzone");
const sending = form.querySelector("[role=status]");
const notice = form.querySelector("[role=alert]");

function show({ isSending = false, error = "" }) {
  zone.hidden = isSending;
  sending.hidden = !isSending;
  notice.hidden = !error;
  notice.textContent = error;
}

function send(files) {
  if (!files.length || zone.hidden) return;
  const most = Number(form.dataset.mostBytes);
  const tooLarge = `That is more than the ${most / 1e6} MB that can be sent at once. Zip the files, or send fewer.`;
  if (files.reduce((sum, file) => sum + file.size, 0) > most) return show({ error: tooLarge });

  const data = new FormData(form);
  data.delete("files");
  for (const file of files) data.append("files", file);
  const request = new XMLHttpRequest(); // fetch does not tell how much has gone.
  request.open("POST", form.action);
  request.responseType = "json";
  request.setRequestHeader("Accept", "application/json");
  request.upload.onprogress = event => (sending.firstElementChild.value = event.loaded / event.total);
  request.onloadend = () => {
    if (request.response?.url) return location.assign(request.response.url);
    const otherwise = request.status === 413
      ? "That is more than the server takes at once. Zip the files, or send fewer."
      : "The files could not be sent. Is the server still running? A folder must be zipped first.";
    show({ error: request.response?.error ?? otherwise });
  };
  show({ isSending: true });
  request.send(data);
}

form.elements.files.addEventListener("change", ({ target }) => {
  const files = [...target.files];
  target.value = ""; // So that the same file can be chosen again.
  send(files);
});
// The whole window takes a drop, or a near miss would open the file in its place.
addEventListener("dragover", event => {
  event.preventDefault();
  zone.classList.add("over");
});
addEventListener("dragleave", () => zone.classList.remove("over"));
addEventListener("drop", event => {
  event.preventDefault();
  zone.classList.remove("over");
  send([...event.dataTransfer.files]);
});
addEventListener("pageshow", event => event.persisted && show({}));
