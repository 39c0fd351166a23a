// Asks the compiler what each type comes to. Generators that read the syntax instead get `Pick` and conditional
// types wrong, and say nothing.
const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

const SOURCE = 'apps/api/src/openapi/schema-types.ts';
const OUTPUT = 'dist/openapi/schemas.json';

function compile(ts, file) {
  const root = join(__dirname, '..');
  const { compilerOptions } = require('../tsconfig.json');
  // The libraries are pure, and Node's types would take most of the time.
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, types: [] }, root);
  const host = ts.createCompilerHost(options);
  // The compiler forgets an alias of `number`. JSON has no `bigint`, so that can stand for it.
  host.readFile = (path) => ts.sys.readFile(path)?.replace('type Whole = number', 'type Whole = bigint');
  return ts.createProgram([file], { ...options, pathsBasePath: root }, host);
}

/** OpenAPI 3.0 has no type `null`, only a flag beside another type. */
function orNull(schema = { type: 'object', enum: [] }) {
  if (schema.anyOf) return { anyOf: [...schema.anyOf, orNull()] };
  return { ...schema, nullable: true, ...(schema.enum && { enum: [...schema.enum, null] }) };
}

/** OpenAPI 3.0's schemas for the properties of the interface `SchemaTypes` in `file`, and for the interfaces they use. */
function schemasOf(file) {
  const ts = require('typescript');
  const { TypeFlags: Is, SymbolFlags } = ts;
  const program = compile(ts, file);
  const checker = program.getTypeChecker();
  const membersOf = (type) =>
    (type.isUnion() ? type.types : [type]).filter((it) => !(it.flags & Is.Undefined));
  const isSame = (a, b) => a.length === b.length && a.every((it) => b.includes(it));
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const listed = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'SchemaTypes'));
  const named = new Map(
    listed.getProperties().map((it) => [it.name, membersOf(checker.getTypeOfSymbol(it))]),
  );

  function describedAs(symbol) {
    const description = symbol && ts.displayPartsToString(symbol.getDocumentationComment(checker));
    return description ? { description } : null;
  }

  function referTo(members) {
    if (!members.some((it) => it.flags & (Is.Object | Is.Intersection))) return inline(members);
    let name = [...named].find(([, it]) => isSame(it, members))?.[0];
    if (!name && members.length === 1 && members[0].isClassOrInterface()) {
      name = members[0].symbol.name;
      if (named.has(name)) throw new Error(`Two schemas are named ${name}: see ${SOURCE}`);
      named.set(name, members);
    }
    return name ? { $ref: `#/components/schemas/${name}` } : inline(members);
  }

  function inline(members) {
    const rest = members.filter((it) => !(it.flags & Is.Null));
    if (rest.length < members.length) return orNull(rest.length > 0 ? inline(rest) : undefined);
    const isLiteral = (it) => it.flags & (Is.StringLiteral | Is.NumberLiteral | Is.BooleanLiteral);
    const values = rest.filter(isLiteral).map((it) => it.value ?? it === checker.getTrueType());
    const others = rest.filter((it) => !isLiteral(it));
    if (values.length === 0 && others.length === 1) return single(others[0]);
    const enums = [...new Set(values.map((it) => typeof it))].map((type) => {
      const own = values.filter((it) => typeof it === type);
      return type === 'boolean' && own.length === 2 ? { type } : { type, enum: own };
    });
    const anyOf = [...enums, ...others.map((it) => referTo([it]))];
    return anyOf.length === 1 ? anyOf[0] : { anyOf };
  }

  function single(type) {
    if (type.flags & Is.String) return { type: 'string' };
    if (type.flags & Is.Number) return { type: 'number' };
    if (type.flags & Is.BigInt) return { type: 'integer', minimum: 0 };
    if (type.flags & Is.Unknown) return {};
    if (type.flags & Is.NonPrimitive) return { type: 'object' };
    if (!(type.flags & (Is.Object | Is.Intersection)) || type.getCallSignatures().length > 0)
      throw new Error(`The type ${checker.typeToString(type)} has no schema: see ${SOURCE}`);
    if (!checker.isArrayLikeType(type)) return object(type);
    const length = checker.isTupleType(type) && checker.getTypeArguments(type).length;
    const items = referTo(membersOf(type.getNumberIndexType()));
    return { type: 'array', items, ...(length && { minItems: length, maxItems: length }) };
  }

  /** It allows further fields, so that a client does not refuse those that a later release adds. */
  function object(type) {
    const fields = type.getProperties();
    const required = fields.filter((it) => !(it.flags & SymbolFlags.Optional)).map((it) => it.name);
    const values = type.getStringIndexType();
    const properties = fields.map((field) => {
      const schema = referTo(membersOf(checker.getTypeOfSymbol(field)));
      const about = describedAs(field);
      // Whatever stands beside a `$ref` is ignored.
      return [field.name, about && schema.$ref ? { allOf: [schema], ...about } : { ...schema, ...about }];
    });
    return {
      type: 'object',
      ...(required.length > 0 && { required }),
      ...(fields.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(values && { additionalProperties: referTo(membersOf(values)) }),
    };
  }

  const schemas = {};
  // The loop also reaches the entries that `referTo` adds.
  for (const [name, members] of named) {
    const own = members.length === 1 ? members[0].symbol : undefined;
    schemas[name] = { ...inline(members), ...(describedAs(listed.getProperty(name)) ?? describedAs(own)) };
  }
  return schemas;
}

function writeSchemas(root) {
  mkdirSync(dirname(join(root, OUTPUT)), { recursive: true });
  writeFileSync(join(root, OUTPUT), JSON.stringify(schemasOf(join(root, SOURCE))));
}

module.exports = { SOURCE, OUTPUT, writeSchemas };
