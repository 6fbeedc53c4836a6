// Configure MathJax 2. `formulasDone` resolves when it has typeset the page, or cannot be had.
window.formulasDone = new Promise((done) => {
  window.MathJax = {
    tex2jax: { inlineMath: [["$", "$"]], displayMath: [["$$", "$$"]], processEscapes: true },
    "HTML-CSS": { availableFonts: [], preferredFont: null, webFont: "STIX-Web", imageFont: null },
    "fast-preview": { disabled: true },
    messageStyle: "none",
    AuthorInit: () => MathJax.Hub.Register.StartupHook("End", done),
  };
  const giveUp = () => MathJax.Hub || done();
  window.addEventListener("error", (event) => /mathjax/i.test(event.target.src) && giveUp(), true);
  setTimeout(giveUp, 10000);
});
