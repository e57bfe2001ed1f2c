import pluck from "@octet/kit/pluck";

const page = pluck(`
  <main>
    <h1>Shopping list</h1>
    <form data-pluck="form">
      <label>Item <input data-pluck="input" required></label>
      <button>Add</button>
    </form>
    <table><tbody data-pluck="rows"></tbody></table>
  </main>`);

const row = pluck.compile(`
  <tr>
    <td data-pluck="name"></td>
    <td><button type="button" data-pluck="remove">Remove</button></td>
  </tr>`);

page.form.addEventListener("submit", (event) => {
  event.preventDefault();
  const { root, name, remove } = row.instance();
  // What users type goes in as text, never into the template.
  name.textContent = page.input.value;
  remove.addEventListener("click", () => root.remove());
  page.rows.append(root);
  page.form.reset();
});

document.body.append(page.root);
