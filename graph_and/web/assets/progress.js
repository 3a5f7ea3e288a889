// Follows a job in the background, and reloads the page when it is done.
(async box => {
  const [bar, words] = box.children;
  const pause = () => new Promise(resolve => setTimeout(resolve, 400));
  for (;;) {
    await pause();
    let job;
    try {
      const response = await fetch(box.dataset.job, { headers: { Accept: "application/json" } });
      job = response.ok ? await response.json() : { done: true };
    } catch {
      job = { stage: "The server does not answer. Trying again" };
    }
    if (job.done) {
      // This stays in view if the reload brings a file.
      words.textContent = "Done.";
      bar.value = 1;
      // A reload would take away what someone is typing into the search box.
      while (document.activeElement.matches("input") && document.activeElement.value) await pause();
      return location.reload();
    }
    words.textContent = `${job.stage}…`;
    if (job.share == null) bar.removeAttribute("value");
    else bar.value = job.share;
  }
})(document.currentScript.previousElementSibling);
