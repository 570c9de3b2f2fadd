// The rules that derivations name, as a textbook prints them.

export interface Rule {
  readonly name: string
  readonly premises: readonly string[]
  readonly conclusion: string
  /** The kind of term that it is for, where that tells rules apart. */
  readonly form?: string
  /** Why it may still not apply to a term of that kind. `α` stands for the step's action. */
  readonly needs: string
  /** It is on offer only where the proof uses it, so that the list stays short. */
  readonly rare?: boolean
}

type Row = readonly [name: string, schema: string, needs?: string]

/** A schema is its premises, parted by `&`, then `⊢` and its conclusion. */
const rulesFor = (form: string, rows: readonly Row[], rare = false): Rule[] =>
  rows.map(([name, schema, needs = 'Its side condition does not hold here.']) => {
    const [conclusion, premises] = schema.split(' ⊢ ').reverse()
    return {
      name,
      form,
      needs,
      rare,
      conclusion: conclusion!,
      premises: premises?.split(' & ') ?? [],
    }
  })

const MOVES = 'P –α→ P′'
const alone = (side: string, other: string): string =>
  `It needs the ${side} component to do α by itself and lead to this result, while the ${other} stays as it is.`
const summand = (side: string): string =>
  `It needs the ${side} summand to do α and become the term on the right, which it cannot.`

const CCS = [
  ...rulesFor('a prefix', [
    ['In', 'a.P –a→ P', 'It is for a prefix that receives, and α is no input.'],
    ['Out', "'a.P –'a→ P", 'It is for a prefix that sends, and α is no output.'],
    ['Tau', 'τ.P –τ→ P', 'It is for the prefix `τ`, and α can be seen.'],
  ]),
  ...rulesFor('a choice `P + Q`', [
    ['Sum₁', `${MOVES} ⊢ P + Q –α→ P′`, summand('left')],
    ['Sum₂', 'Q –α→ Q′ ⊢ P + Q –α→ Q′', summand('right')],
  ]),
  ...rulesFor('a parallel composition `P | Q`', [
    ['Par₁', `${MOVES} ⊢ P | Q –α→ P′ | Q`, alone('left', 'right')],
    ['Par₂', 'Q –α→ Q′ ⊢ P | Q –α→ P | Q′', alone('right', 'left')],
    [
      'Com',
      "P –a→ P′ & Q –'a→ Q′ ⊢ P | Q –τ→ P′ | Q′",
      'It gives a `τ` in which one side sends and the other receives, and this step is not of that kind.',
    ],
  ]),
  ...rulesFor('a restriction `P \\ L`', [['Res', `${MOVES} ⊢ P \\ L –α→ P′ \\ L`]]),
  ...rulesFor('a relabelling `P[f]`', [['Rel', `${MOVES} ⊢ P[f] –f(α)→ P′[f]`]]),
  ...rulesFor('the name of a definition', [['Call', `${MOVES} & K = P ⊢ K –α→ P′`]]),
  ...rulesFor('a condition', [['If', `${MOVES} ⊢ if true then P –α→ P′`]], true),
]

const timeFor = (operator: string): string =>
  `It is for ${operator} as the outermost operator, with a delay running inside.`

const CCS_TIME = rulesFor('', [
  ['Delay', 'n.P –1→ (n−1).P', 'It is for a term that begins with a delay.'],
  ['Idle', 'P –1→ P', 'It is for a term in which no delay is running.'],
  ['Time-Sum', 'P –1→ P′ & Q –1→ Q′ ⊢ P + Q –1→ P′ + Q′', timeFor('`+`')],
  ['Time-Par', 'P –1→ P′ & Q –1→ Q′ ⊢ P | Q –1→ P′ | Q′', timeFor('`|`')],
  ['Time-Res', 'P –1→ P′ ⊢ P \\ L –1→ P′ \\ L', timeFor('a restriction')],
  ['Time-Rel', 'P –1→ P′ ⊢ P[f] –1→ P′[f]', timeFor('a relabelling')],
  [
    'Time-Call',
    'P –1→ P′ & K = P ⊢ K –1→ P′',
    'It is for the name of a definition in which a delay is running.',
  ],
  ['Time-If', 'P –1→ P′ ⊢ if true then P –1→ P′', timeFor('a condition')],
])

const CONDITIONS = (letter: string): Rule[] =>
  rulesFor(
    'a condition',
    [
      [`${letter}-Eq`, 'if true then P else Q –τ→ P', 'The condition is false.'],
      [`${letter}-Neq`, 'if false then P else Q –τ→ Q', 'The condition is true.'],
    ],
    true,
  )

// Components are unordered here, so the reasons say in which order the rules are taken.
const PI = [
  ...rulesFor('a prefix', [
    ['A-In', 'a?(x).P –a?(v)→ P{v/x}', 'It is for a prefix that receives, and α is no input.'],
    ['A-Out', 'a!<v>.P –a!<v>→ P', 'It is for a prefix that sends, and α is no output.'],
    ['A-Tau', 'τ.P –τ→ P', 'It is for the prefix `τ`, and α can be seen.'],
  ]),
  ...rulesFor('a choice `P + Q`', [['A-Sum', `${MOVES} ⊢ P + Q –α→ P′`]]),
  ...rulesFor('a parallel composition `P | Q`', [
    [
      'A-Comp',
      `${MOVES} ⊢ P | Q –α→ P′ | Q`,
      'It sets aside what takes no part, and here both sides are needed.',
    ],
    [
      'A-Comm',
      'P –a!<v>→ P′ & Q –a?(v)→ Q′ ⊢ P | Q –τ→ P′ | Q′',
      'It is for just a sender and a receiver. Whatever takes no part in the step is set aside first.',
    ],
  ]),
  ...rulesFor('a restriction `new(c).P`', [
    ['A-Rest', `${MOVES} ⊢ new(c).P –α→ new(c).P′`, 'It needs a private name that is not in α.'],
    [
      'A-Open',
      'P –a!<c>→ P′ ⊢ new(c).P –a!<νc>→ P′',
      'It is for a private name that α sends out. Private names that stay inside are passed first.',
    ],
  ]),
  ...rulesFor('a replication `!P` or a recursion', [['A-Rep', `${MOVES} ⊢ !P –α→ !P | P′`]]),
  ...CONDITIONS('A'),
]

const PI_REDUCTIONS = [
  ...rulesFor('', [
    [
      'R-Comm',
      'a!<v>.P | a?(x).Q –τ→ P | Q{v/x}',
      'It is for just a sender and a receiver, side by side.',
    ],
    ['R-Tau', 'τ.P –τ→ P', 'It is for just a prefix `τ`.'],
    [
      'R-Struc',
      'P ≡ C[Q] & Q –τ→ Q′ ⊢ P –τ→ C[Q′]',
      'Nothing has to be rearranged or set aside here.',
    ],
  ]),
  ...CONDITIONS('R'),
]

const CSP = [
  ...rulesFor('a prefix', [['Prefix', 'a -> P –a→ P', 'This prefix hands a channel over.']]),
  ...rulesFor('`SKIP`', [['Skip', 'SKIP –✓→ Ω']]),
  ...rulesFor('an external choice `P [] Q`', [
    [
      'Ext',
      'P –a→ P′ ⊢ P [] Q –a→ P′',
      'It is for a step that settles the choice, and a `τ` does not.',
    ],
    ['Ext-τ', 'P –τ→ P′ ⊢ P [] Q –τ→ P′ [] Q', 'It leaves the choice open, and α settles it.'],
  ]),
  ...rulesFor('an internal choice `P |~| Q`', [['Int', 'P |~| Q –τ→ P']]),
  ...rulesFor('a sequence `P ; Q`', [
    [
      'Seq',
      `${MOVES} ⊢ P ; Q –α→ P′ ; Q`,
      'It leaves the `;` in place, and here the left side terminates.',
    ],
    ['Seq-✓', 'P –✓→ Ω ⊢ P ; Q –τ→ Q', 'It needs the left side to terminate in this step.'],
  ]),
  ...rulesFor('a parallel composition', [
    [
      'Par',
      `${MOVES} ⊢ P ‖ Q –α→ P′ ‖ Q`,
      'It is for one operand that goes on alone, with an event that is not shared or a `τ` of its own.',
    ],
    [
      'Sync',
      'P –a→ P′ & Q –a→ Q′ ⊢ P ‖ Q –a→ P′ ‖ Q′',
      'It is for an event that the operands share, and α is none.',
    ],
  ]),
  ...rulesFor(
    'a parallel composition',
    [
      ['Par-✓', 'P –✓→ Ω ⊢ P ‖ Q –τ→ Ω ‖ Q', 'It needs an operand that terminates in this step.'],
      ['Join', 'Ω ‖ Ω –✓→ Ω', 'It needs all operands to have terminated.'],
      ['Link', 'P –c→ P′ & Q –d→ Q′ ⊢ P [c <-> d] Q –τ→ …', 'It needs two events that are linked.'],
    ],
    true,
  ),
  ...rulesFor('a hiding `P \\ A`', [
    [
      'Hide',
      `${MOVES} ⊢ P \\ A –α→ P′ \\ A`,
      'It passes on a step that is not hidden, and is no `✓`.',
    ],
    [
      'Hide-τ',
      'P –a→ P′ ⊢ P \\ A –τ→ P′ \\ A',
      'It needs an event of the hidden set to happen inside.',
    ],
  ]),
  ...rulesFor('a hiding `P \\ A`', [['Hide-✓', 'P –✓→ Ω ⊢ P \\ A –✓→ Ω', 'It is for `✓`.']], true),
  ...rulesFor('a renaming', [['Rename', 'P –a→ P′ ⊢ P[[R]] –R(a)→ P′[[R]]', 'It is not for `✓`.']]),
  ...rulesFor('the name of a definition', [['Call', `${MOVES} & K = P ⊢ K –α→ P′`]]),
]

const FSP = [
  ...rulesFor('a sequential process', [
    ['Prefix', '(a -> P | …) –a→ P', 'It needs a branch that starts with α, as it is written.'],
    ['Property', 'property P –a→ ERROR', 'It is for an action that a property does not allow.'],
  ]),
  ...rulesFor('a parallel composition `P || Q`', [
    ['Par', `${MOVES} ⊢ P || Q –α→ P′ || Q`, 'It needs an action that only one alphabet has.'],
    ['Sync', 'P –a→ P′ & Q –a→ Q′ ⊢ P || Q –a→ P′ || Q′', 'It needs an action that is shared.'],
  ]),
  ...rulesFor('a hiding or an interface', [['Hide', 'P –a→ P′ ⊢ P \\ A –τ or a→ P′ \\ A']]),
  ...rulesFor('a relabelling', [['Relabel', 'P –a→ P′ ⊢ P/R –R(a)→ P′/R']]),
  ...rulesFor('a labelling `x:P`', [['Label', 'P –a→ P′ ⊢ x:P –x.a→ x:P′']], true),
  ...rulesFor('a sharing `X::P`', [['Share', 'P –a→ P′ ⊢ X::P –x.a→ X::P′']], true),
  ...rulesFor('a priority', [['Priority', `${MOVES} ⊢ P << A –α→ P′ << A`]], true),
]

const BOOKS: Readonly<Record<string, readonly Rule[] | undefined>> = {
  ccs: CCS,
  'ccs time': CCS_TIME,
  pi: PI,
  'pi reductions': PI_REDUCTIONS,
  csp: CSP,
  fsp: FSP,
}

/** A language may have rules of their own for its reductions, or for the passing of time. */
export function ruleBook(
  language: string,
  steps?: 'reductions' | 'time',
): readonly Rule[] | undefined {
  return BOOKS[`${language} ${steps}`] ?? (steps === 'reductions' ? undefined : BOOKS[language])
}
