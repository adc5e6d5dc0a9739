// Writes src/CRATE.rs: code that uses every public item of a release, and so stops compiling when one breaks.
// Usage: node crates/tetra-released/record/api.js CHECKOUT, where CHECKOUT holds the release.
// It reads rustdoc's JSON, which is unstable; this is for that of Rust 1.95.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { Syntax } from "./syntax.js";

const CRATES = ["tetra_core", "tetra_atlas", "tetra_print", "tetra_figures"];
/** Traits that stable Rust cannot name. */
const UNSTABLE = ["Freeze", "StructuralPartialEq", "UnsafeUnpin", "TrivialClone"];

function readCrates(checkout) {
  const packages = CRATES.map((name) => `--package=${name.replace("_", "-")}`);
  const env = { ...process.env, RUSTC_BOOTSTRAP: "1", RUSTDOCFLAGS: "-Zunstable-options --output-format=json" };
  const options = ["--no-deps", "--all-features", "--target-dir=target"];
  execFileSync("cargo", ["doc", ...options, ...packages], { cwd: checkout, env, stdio: "inherit" });
  return CRATES.map((name) => JSON.parse(readFileSync(`${checkout}/target/doc/${name}.json`, "utf8")));
}

/** Every public item under a module, as `[path, item]`. An item of another crate is `undefined`. */
function* publicItems(crate, module, path) {
  for (const entry of module.inner.module.items.map((id) => crate.index[id])) {
    const { use } = entry.inner;
    const item = use ? crate.index[use.id] : entry;
    const own = use?.is_glob ? path : `${path}::${use?.name ?? item.name}`;
    if (item?.inner.module) yield* publicItems(crate, item, own);
    else yield [own, item];
  }
}

/** Each check is one line: a function that is compiled, and never called. */
class Checks {
  lines = [];

  constructor(crate, exported) {
    Object.assign(this, { crate, exported, syntax: new Syntax(crate, exported) });
  }

  add(generics, inputs, body, { output = "", isConst = false, syntax = this.syntax } = {}) {
    const [parameters, clause] = syntax.generics(...generics);
    const head = `${isConst ? "const " : ""}fn f${parameters}(${inputs})${output && ` -> ${output}`}${clause}`;
    this.lines.push(`const _: () = { ${head} { ${body} } };`);
  }

  item(path, item) {
    if (!item) return this.lines.push(`use ${path} as _;`);
    const [[kind, inner]] = Object.entries(item.inner);
    const names = inner.generics?.params.map(({ name }) => name) ?? [];
    const type = path + (names.length ? `<${names.join(", ")}>` : "");
    const isOpen = item.attrs.includes("non_exhaustive");
    switch (kind) {
      case "function":
        return this.call(path, inner, [], this.syntax);
      case "constant":
        return this.lines.push(`const _: ${this.syntax.type(inner.type)} = ${path};`);
      case "static":
        return this.add([], "", `let _: &${this.syntax.type(inner.type)} = &${path};`);
      case "type_alias":
        return this.add([inner.generics], `x: ${type}`, `let _: ${this.syntax.type(inner.type)} = x;`);
      case "struct": {
        const [pattern, uses] = this.fields(path, inner.kind, isOpen);
        this.add([inner.generics], `x: &${type}`, `let ${pattern} = x; ${uses}`.trim());
        return this.impls(path, inner.impls);
      }
      case "enum":
        this.variants(path, type, inner, isOpen);
        return this.impls(path, inner.impls);
      case "trait":
        return this.trait(path, inner);
      default:
        throw new Error(`no check for the ${kind} ${path}`);
    }
  }

  /** Implements it with every method, and with only those that it requires. */
  trait(path, { items, is_dyn_compatible }) {
    const members = items.map((id) => this.crate.index[id]);
    const methods = members.filter(({ inner }) => inner.function);
    const types = members.filter(({ inner }) => inner.assoc_type);
    const bindings = types.map(({ name }) => `${name} = Ours`);
    // Each associated type meets only its released bounds, which are all `From`, so a new one breaks it.
    const conversions = types.flatMap(({ inner }) => inner.assoc_type.bounds).map(({ trait_bound: { trait } }) => {
      const source = this.syntax.type(trait.args.angle_bracketed.args[0].type);
      return `impl ${this.syntax.path(trait)} for Ours { fn from(_: ${source}) -> Self { Ours } } `;
    });
    const define = ({ name, inner: { function: { sig, generics } } }) => {
      const inputs = sig.inputs.map(([name, type]) => `${name === "self" ? name : "_"}: ${this.syntax.type(type)}`);
      const [parameters, clause] = this.syntax.generics(generics);
      const output = sig.output ? this.syntax.type(sig.output) : "()";
      return `\n    fn ${name}${parameters}(${inputs.join(", ")}) -> ${output}${clause} { unimplemented!() }`;
    };
    for (const some of [methods, methods.filter(({ inner }) => !inner.function.has_body)]) {
      const body = [...bindings.map((binding) => `\n    type ${binding};`), ...some.map(define)].join("");
      const object = `${path}${bindings.length ? `<${bindings.join(", ")}>` : ""}`;
      const use = is_dyn_compatible ? ` fn f(_: &dyn ${object}) {}` : "";
      this.lines.push(`const _: () = { struct Ours; ${conversions.join("")}impl ${path} for Ours {${body}\n}${use} };`);
    }
  }

  /** A pattern that names every field, so that a new one breaks it, and code that checks their types. */
  fields(path, kind, isOpen) {
    const { fields = [], has_stripped_fields } = kind.tuple ? { fields: kind.tuple } : (kind.plain ?? kind.struct ?? {});
    const known = fields.filter((id) => id !== null).map((id) => this.crate.index[id]);
    const rest = isOpen || has_stripped_fields || known.length < fields.length ? [".."] : [];
    const bound = known.map(({ name }) => (kind.tuple ? `${name}: _${name}` : name));
    const uses = known.map(({ name, inner }) => `let _: &${this.syntax.type(inner.struct_field)} = ${kind.tuple ? "_" : ""}${name};`);
    const pattern = typeof kind === "string" && !isOpen ? path : `${path} { ${[...bound, ...rest].join(", ")} }`;
    return [pattern, uses.join(" ")];
  }

  variants(path, type, { variants, generics }, isOpen) {
    const all = variants.map((id) => this.crate.index[id]);
    const arms = all.map(({ name, inner, attrs }) => {
      const [pattern, uses] = this.fields(`${path}::${name}`, inner.variant.kind, attrs.includes("non_exhaustive"));
      return `${pattern} => {${uses && ` ${uses} `}}`;
    });
    this.add([generics], `x: &${type}`, `match x {\n    ${[...arms, ...(isOpen ? ["_ => {}"] : [])].join("\n    ")}\n}`);
    if (all.some(({ inner }) => inner.variant.kind !== "plain")) return;
    // A client may cast such an enum to a number.
    let number = -1;
    const numbers = all.map(({ name, inner }) => {
      number = Number(inner.variant.discriminant?.value ?? number + 1);
      return `${path}::${name} as isize == ${number}`;
    });
    this.lines.push(`const _: () = assert!(${numbers.join(" && ")});`);
  }

  impls(path, ids) {
    const implemented = new Map();
    for (const { inner } of ids.map((id) => this.crate.index[id])) {
      const { trait, blanket_impl, is_negative, generics, items } = inner.impl;
      if (blanket_impl || is_negative || UNSTABLE.includes(trait?.path)) continue;
      const syntax = new Syntax(this.crate, this.exported, this.syntax.type(inner.impl.for));
      const members = items.map((id) => this.crate.index[id]).filter(Boolean);
      if (trait) {
        const types = members.filter(({ inner }) => inner.assoc_type);
        const key = syntax.self + syntax.generics(generics);
        if (!implemented.has(key)) implemented.set(key, { generics, syntax, traits: [] });
        const bindings = types.map(({ name, inner }) => `${name} = ${syntax.type(inner.assoc_type.type)}`);
        implemented.get(key).traits.push(syntax.path(trait, bindings));
        continue;
      }
      for (const { name, inner } of members) {
        if (inner.function) this.call(`${path}::${name}`, inner.function, [generics], syntax);
        else this.lines.push(`const _: ${syntax.type(inner.assoc_const.type)} = ${path}::${name};`);
      }
    }
    for (const { generics, syntax, traits } of implemented.values()) {
      this.add([generics], `x: ${syntax.self}`, "x", { output: `impl ${traits.join(" + ")}`, syntax });
    }
  }

  call(path, { sig, generics, header }, outer, syntax) {
    const names = sig.inputs.map((_, place) => `x${place}`);
    const inputs = sig.inputs.map(([, type], place) => `${names[place]}: ${syntax.type(type)}`).join(", ");
    const call = `${path}(${names.join(", ")})`;
    const output = sig.output ? syntax.type(sig.output) : "()";
    let body = `let _: ${output} = ${call};`;
    if (output.includes("impl ")) {
      // Only a signature can name such a type. Any lifetime will do in it.
      const named = output.replaceAll(" + '_", "").replaceAll(/&(?!')/g, "&'any ").replaceAll(/'(?!static)\w+/g, "'any");
      body = `fn is<'any>(_: ${named}) {} is(${call});`;
    } else if (header.is_const) {
      // A constant function cannot drop anything.
      body = `let y: ${output} = ${call}; std::mem::forget(y);`;
    }
    this.add([...outer, generics], inputs, body, { isConst: header.is_const, syntax });
  }
}

const crates = readCrates(process.argv[2]);
const items = crates.map((crate, place) => [...publicItems(crate, crate.index[crate.root], CRATES[place])]);
const exported = new Map();
crates.forEach((crate, place) => {
  for (const [path, item] of items[place]) if (item) exported.set(crate.paths[item.id].path.join("::"), path);
});
crates.forEach((crate, place) => {
  const checks = new Checks(crate, exported);
  for (const [path, item] of items[place]) checks.item(path, item);
  const head = `// @generated by record/api.js from the released ${CRATES[place]}. Do not edit.\n\n`;
  writeFileSync(new URL(`../src/${CRATES[place].slice(6)}.rs`, import.meta.url), `${head}${checks.lines.join("\n")}\n`);
});
