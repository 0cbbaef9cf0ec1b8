/*
 * One token of lookahead is enough, because server/src/language/syntax/ settles what depends on context first:
 * where statements end, which words are keywords, and where operands stand side by side.
 */
grammar Boolsmith

entry Root:
    {infer Root} (declarations+=Declaration END)*;

Declaration:
    Import | Constant | LogicDefinition | Assertion | MapStatement | TestStatement | TernaryStatement | MemoryStatement;

Import:
    'import' '{' names+=Name (',' names+=Name)* '}' 'from' path=Text;

Constant:
    'const' name=Name '=' value=Expression;

LogicDefinition:
    name=Name inputs=PortList? '=' formula=Expression
    | keyword='module' name=Name inputs=PortList '->' outputs=PortList body=Block
    | keyword='ulm' name=Name inputs=PortList ('program' program=PortList)?
        ('allow' '(' (allowed+=Name (',' allowed+=Name)*)? ')')?
        ('=' formula=Expression | '->' outputs=PortList body=Block);

PortList:
    {infer PortList} '(' (ports+=Port (',' ports+=Port)*)? ')';

Port:
    isConstant?='const'? name=Name ('[' width=Expression ']')?;

Assertion:
    'assert' condition=Expression ('realizes' realized+=Expression (',' realized+=Expression)*)?;

MapStatement:
    'map' subject=Name 'onto' target=Name;

TestStatement:
    'test' subject=Name ('onto' target=Name)? body=RowBlock;

TernaryStatement:
    'ternary' name=Name inputs=PortList '=' formula=Expression;

MemoryStatement:
    'memory' name=Name body=FieldBlock;

FieldBlock:
    {infer FieldBlock} '{' (items+=Field END)* '}';

Field:
    role=Name width=Numeral;

// Inside a module

Block:
    {infer Block} '{' (items+=Statement END)* '}';

Statement:
    Let | Constant | Assignment | Assertion | Loop | Conditional | Table | Rules;

Let:
    'let' (ports+=Port (',' ports+=Port)* | '(' ports+=Port (',' ports+=Port)* ')') ('=' value=Expression)?;

Assignment:
    (targets+=Target | '(' targets+=Target (',' targets+=Target)* ')') '=' value=Expression;

Target infers Expression:
    Name ({infer Index.word=current} '[' index=Item ']')?;

Loop:
    'for' name=Name 'in' first=Expression '..' last=Expression body=Block;

/** A block without a condition is the final `else`. */
Conditional:
    'if' conditions+=Expression blocks+=Block (ELSE_IF conditions+=Expression blocks+=Block)* ('else' blocks+=Block)?;

Table:
    'table' inputs+=Expression (',' inputs+=Expression)* '->' targets+=Target (',' targets+=Target)* body=RowBlock;

RowBlock:
    {infer RowBlock} '{' (items+=Row END)* '}';

Row:
    (isElse?='else' | inputs+=Cell*) '->' outputs+=Cell+;

Cell:
    text=CELL;

Rules:
    'rules' body=RuleBlock;

RuleBlock:
    {infer RuleBlock} '{' (items+=RuleItem END)* '}';

RuleItem:
    Initial | Rule;

Initial:
    'initial' targets+=Target '=' values+=Expression (',' targets+=Target '=' values+=Expression)*;

Rule:
    isException?='but'? condition=Expression '->' actions+=Expression (',' actions+=Expression)*;

// Expressions

/** Read flat, so that nothing recurses along a chain. syntax/grouping.ts then nests it by precedence. */
Expression:
    Operand ({infer Chain.operands+=current} (operators+=Binary operands+=Operand)+)?;

Operand infers Expression:
    {infer Unary} operators+=Prefix+ operand=Postfixed | Postfixed;

Postfixed infers Expression:
    (
        Name ({infer Call.callee=current} '(' (arguments+=Item (',' arguments+=Item)*)? ')')?
        | {infer Group} '(' inner=Expression ')'
        | Numeral
        | Text
        | {infer List} '[' (items+=Item (',' items+=Item)*)? ']'
        | {infer List} '{' (items+=Item (',' items+=Item)*)? '}'
        | {infer Placeholder} PLACEHOLDER
    )
    ({infer Index.word=current} '[' index=Item ']' ({infer Index.word=current} '[' index=Item ']')?)?
    ({infer Unary.operand=current} operators+=Postfix+)?;

Item infers Expression:
    Expression ({infer Range.first=current} '..' last=Expression)?;

Name:
    text=NAME;

Numeral:
    text=NUMBER;

Text:
    text=STRING;

Binary infers Operator:
    text=BINARY;

Prefix infers Operator:
    text=PREFIX;

Postfix infers Operator:
    text=POSTFIX;

hidden terminal SPACE: /\s+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;

terminal NUMBER: /0[xX][\da-fA-F][\da-fA-F_]*|0[bB][01][01_]*(?!\d)|\d[\d_]*/;
terminal STRING: /"[^"]*"/;
/** The combining marks of a name leave out the two overbars, which negate it. */
terminal NAME: /[\p{L}\p{Nl}_](?:(?![\u0304\u0305])[\p{L}\p{N}\p{M}_])*|`(?:[^`\r\n]|``)+`/u;
/** Also `and`, `or`, `xor`, `nand`, `nor`, `xnor`, `dontcare` and `in`, and the nothing between two operands. */
terminal BINARY: /<->|<=>|->|=>|==|!=|<=|>=|<<|>>|&&|\|\||\*\*|[-&*·⋅∧↑^⊕⊻⊙|+∨↓→⇒↔⇔≡≠≤≥<>?:\/%]/;
/** Also `not`, and `-` before an operand. */
terminal PREFIX: /[!~¬]/;
terminal POSTFIX: /['’′\u0304\u0305]/;

// Made from context, never matched by these patterns alone.
terminal CELL: /[01_-]+|0x[\da-fA-F]+/;
terminal ELSE_IF: /else\s+if/;
terminal END: /[;\n]/;
/** A formula that is missing, or that was parsed on its own. */
terminal PLACEHOLDER: /…/;
