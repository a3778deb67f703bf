// Shows the count one step at a time. Without scripts, all the steps are there to read.

import { draw } from "./charts.js";

export async function start(stepper) {
  const steps = [...stepper.querySelectorAll(".story p")];
  const slider = stepper.querySelector("input");
  const [back, next] = stepper.querySelectorAll(".step-buttons button");
  const figure = stepper.querySelector("figure");
  const caption = figure.querySelector("figcaption").firstChild;
  const legend = caption.textContent;
  let view;

  function show() {
    const at = slider.valueAsNumber;
    const title = steps[at].querySelector("b").textContent;
    steps.forEach((step, index) => step.classList.toggle("current", index === at));
    slider.ariaValueText = title;
    caption.textContent = `${title} ${legend}`;
    // Not `disabled`, which would drop the keyboard's place.
    back.ariaDisabled = at === 0;
    next.ariaDisabled = at === steps.length - 1;
    view?.signal("step", at).runAsync();
  }

  slider.addEventListener("input", show);
  for (const button of [back, next]) {
    button.addEventListener("click", () => {
      slider.valueAsNumber += Number(button.value);
      show();
    });
  }
  stepper.querySelector(".step-buttons").hidden = steps.length === 1;
  stepper.classList.add("stepping");
  show();
  view = await draw(figure);
  show();
}
