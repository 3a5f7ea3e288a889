// Shows the next question at once, and sends the answers behind it, in their order.
const FEW_LEFT = 3;
const [queue, latest, failure, undoButton, looking, finished] =
  ["queue", "latest", "failure", "undo", "looking", "finished"].map((id) => document.getElementById(id));
const answered = []; // Each has its `question`, and the server's `receipt` once that has come.
let chain = Promise.resolve();
let unsent = 0;
let isLooking = false;

const peopleOf = (question) => question.dataset.people.split(" ");
const overlap = (one, other) => peopleOf(one).some((id) => peopleOf(other).includes(id));

function inTurn(work) {
  chain = chain.then(work).catch((error) => {
    Object.assign(failure, { textContent: error.message, hidden: false });
  }).finally(showState);
}

function post(address, question, fields) {
  const body = new URLSearchParams({ ...Object.fromEntries(new FormData(question)), ...fields });
  return ask(address, { method: "POST", body });
}

function say(text) {
  latest.hidden = false;
  latest.firstElementChild.textContent = text;
}

function showState() {
  const isEmpty = !queue.firstElementChild;
  looking.hidden = !(isEmpty && isLooking);
  finished.hidden = !isEmpty || isLooking || !failure.hidden;
  undoButton.disabled = !answered.length;
}

// A decision may settle other questions about the same people. Those still open come again.
function dropQuestionsAbout(question) {
  for (const other of [...queue.children]) if (overlap(question, other)) other.remove();
}

async function findMore() {
  const batch = document.createElement("div");
  batch.innerHTML = (await ask(queue.dataset.source)).html;
  const onTheirWay = answered.filter(({ receipt }) => !receipt);
  for (const question of [...batch.children]) {
    const isQueued = queue.querySelector(`[data-mark="${question.dataset.mark}"]`);
    if (!isQueued && !onTheirWay.some((each) => overlap(each.question, question))) queue.append(question);
  }
  return onTheirWay.length > 0;
}

function refill() {
  if (isLooking || queue.children.length > FEW_LEFT) return;
  isLooking = true;
  inTurn(async () => {
    const wasOvertaken = await findMore().finally(() => (isLooking = false));
    if (wasOvertaken) refill();
  });
}

function answer(question, said) {
  const entry = { question };
  answered.push(entry);
  question.remove();
  if (said === "unsure") finished.lastElementChild.hidden = false;
  else dropQuestionsAbout(question);
  failure.hidden = true;
  unsent++;
  inTurn(async () => {
    try {
      entry.receipt = await post(question.action, question, { answer: said });
      say(entry.receipt.text);
    } catch (error) {
      if (answered.includes(entry)) answered.splice(answered.indexOf(entry), 1);
      throw new Error(`Your answer about ${question.ariaLabel} was not recorded. ${error.message}`);
    } finally {
      unsent--;
    }
  });
  refill();
  showState();
  queue.firstElementChild?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

function undo() {
  const entry = answered.pop();
  failure.hidden = true;
  inTurn(async () => {
    const { question, receipt } = entry;
    if (!receipt) return;
    const { as_of: now } = await post(undoButton.dataset.action, question, receipt);
    if (receipt.ids) {
      // Our own steps are no conflict.
      question.elements.as_of.value = now;
      for (const earlier of answered) if (earlier.receipt && overlap(question, earlier.question)) earlier.receipt.as_of = now;
      dropQuestionsAbout(question);
    }
    queue.prepend(question);
    say(`Undone: ${receipt.text}`);
  });
  showState();
}

queue.addEventListener("submit", (event) => {
  event.preventDefault();
  answer(event.target, event.submitter.value);
});
undoButton.addEventListener("click", undo);
document.addEventListener("keydown", (event) => {
  if (event.repeat || isTyping(event)) return;
  const buttons = [undoButton, ...(queue.firstElementChild?.querySelectorAll("button") ?? [])];
  buttons.find((button) => button.ariaKeyShortcuts === event.key.toLowerCase())?.click();
});
addEventListener("beforeunload", (event) => unsent && event.preventDefault());
