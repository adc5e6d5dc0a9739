// Rust's syntax for the types in rustdoc's JSON.

/** Spells types as a client crate must. */
export class Syntax {
  /**
   * @param {object} crate The JSON of the crate that the types come from.
   * @param {Map<string, string>} exported The public path of each of our items, by where it is defined.
   * @param {string} [self] What `Self` stands for.
   */
  constructor(crate, exported, self = "Self") {
    Object.assign(this, { crate, exported, self });
  }

  path({ id, args }, more = []) {
    const segments = this.crate.paths[id].path;
    const [owner, module, name] = [segments[0], segments[1], segments.at(-1)];
    // Other crates' items are listed where they are defined, which is often a private module.
    const foreign = ["core", "alloc", "std"].includes(owner) ? `std::${module}` : owner.replace("serde_core", "serde");
    return (this.exported.get(segments.join("::")) ?? `${foreign}::${name}`) + this.arguments(args, more);
  }

  arguments(args, more) {
    if (args?.parenthesized) return this.signature(args.parenthesized.inputs, args.parenthesized.output);
    const { args: plain = [], constraints = [] } = args?.angle_bracketed ?? {};
    const all = [
      ...plain.map((arg) => arg.lifetime ?? arg.const?.expr ?? this.type(arg.type)),
      ...constraints.map(({ name, binding }) =>
        binding.equality ? `${name} = ${this.type(binding.equality.type)}` : `${name}: ${this.bounds(binding.constraint)}`,
      ),
      ...more,
    ];
    return all.length ? `<${all.join(", ")}>` : "";
  }

  signature(inputs, output) {
    return `(${inputs.map((input) => this.type(input)).join(", ")})${output ? ` -> ${this.type(output)}` : ""}`;
  }

  bounds(bounds) {
    const spell = ({ trait_bound: bound, outlives }) =>
      bound ? (bound.modifier === "maybe" ? "?" : "") + this.path(bound.trait) : outlives;
    return bounds.map(spell).filter(Boolean).join(" + ");
  }

  type(type) {
    const [[kind, inner]] = Object.entries(type);
    switch (kind) {
      case "primitive":
        return inner;
      case "generic":
        return inner === "Self" ? this.self : inner;
      case "resolved_path":
        return this.path(inner);
      case "qualified_path":
        return `${this.type(inner.self_type)}::${inner.name}`;
      case "tuple":
        return `(${inner.map((part) => this.type(part)).join(", ")}${inner.length === 1 ? "," : ""})`;
      case "slice":
        return `[${this.type(inner)}]`;
      case "array":
        return `[${this.type(inner.type)}; ${inner.len}]`;
      case "borrowed_ref": {
        const target = inner.type.impl_trait || inner.type.dyn_trait ? `(${this.type(inner.type)})` : this.type(inner.type);
        return `&${inner.lifetime ? `${inner.lifetime} ` : ""}${inner.is_mutable ? "mut " : ""}${target}`;
      }
      case "function_pointer":
        return `fn${this.signature(inner.sig.inputs.map(([, input]) => input), inner.sig.output)}`;
      case "impl_trait":
        return `impl ${this.bounds(inner)}`;
      case "dyn_trait":
        return `dyn ${[...inner.traits.map(({ trait }) => this.path(trait)), inner.lifetime].filter(Boolean).join(" + ")}`;
      default:
        throw new Error(`no syntax for ${JSON.stringify(type)}`);
    }
  }

  /** The `<parameters>` and the `where` clause of a function that has all these generics. */
  generics(...all) {
    const bounded = (name, bounds) => (bounds.length ? `${name}: ${this.bounds(bounds)}` : name);
    const parameters = all
      .flatMap(({ params }) => params)
      .filter(({ kind }) => !kind.type?.is_synthetic)
      .map(({ name, kind }) => (kind.const ? `const ${name}: ${this.type(kind.const.type)}` : bounded(name, kind.type?.bounds ?? [])))
      .sort((a, b) => b.startsWith("'") - a.startsWith("'"));
    const predicates = all
      .flatMap(({ where_predicates }) => where_predicates)
      .map(({ bound_predicate: { type, bounds } }) => bounded(this.type(type), bounds));
    return [parameters.length ? `<${parameters.join(", ")}>` : "", predicates.length ? ` where ${predicates.join(", ")}` : ""];
  }
}
