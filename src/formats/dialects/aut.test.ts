import fc from 'fast-check'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { finish } from '../../lts'
import { LANGUAGES, load, type Document, type OpenOptions } from '../../session'
import { converted, LIMITS, notices, opened, refusal, verdicts } from '../testing/imports'

function exported(document: Document, maxStates: number, options?: OpenOptions): string {
  const session = document.open(options)
  finish(session.explore({ maxStates }))
  return [...session.export('aut')].join('')
}

const again = (aut: string): string => exported(opened(aut), Infinity)

describe('Aldebaran graphs', () => {
  const graph = `des (2, 5, 4)
(2, "SEND !1, \\"x\\"", 0)
(0, i, 1)
( 1 ,"tau", 3 )
(3, 'out(d1,-2), 2)
(3, "c.0", 3)
`

  it('become one equation a state', () => {
    expect(converted(graph)).toBe(String.raw`type Data = {d1};
init S2;

S0 = tau.S1;
S1 = tau.S3;
S2 = "SEND !1, \\\"x\\\"".S0;
S3 = 'out(d1,-2).S2 + "c.0".S3;
`)
  })

  it('are checked like any process', () => {
    const checks = `assert S0 |= <<"c.0">><'out(d1, _)>tt; assert S0 |= <"c.0">tt;
      assert S0 ~~ S3; assert S2 deadlock free; assert S3 \\ {"c.0", out} ~ 0;`
    expect(verdicts(opened(graph, 'g.aut', checks)).join()).toBe('holds,fails,holds,holds,holds')
  })

  it('are told apart by a formula that can be checked again', () => {
    const document = opened('des (0,2,3)\n(0,"a!<b>",2)\n(1,"a!<c>",2)')
    const { text } = finish(document.check('S0 ~ S1', LIMITS)).evidence!.formula!
    expect(finish(document.check(`S0 |= ${text}`, LIMITS)).verdict).toBe('holds')
    expect(finish(document.check(`S1 |= ${text}`, LIMITS)).verdict).toBe('fails')
  })

  it('keep a visible i of ours visible', () => {
    expect(converted(exported(load('P = i.tau.P;'), 9))).toContain('S0 = i.S1;\nS1 = tau.S0;')
  })

  it('keep any label', () => {
    const unit = fc.constantFrom(...`ab'()[],.!?<>&*/\\" _-01`, 'tau', 'not', 'if', 'true', 'X')
    const label = fc.string({ unit, minLength: 1, maxLength: 6 })
    fc.assert(
      fc.property(fc.uniqueArray(label, { minLength: 1 }), (labels) => {
        const lines = labels.map((text) => `(0,"${text}",1)\n`).join('')
        const aut = `des (0,${labels.length},2)\n${lines}`
        expect(again(aut)).toBe(aut)
        const session = opened(aut).open()
        const { name, goal } = session.view().current.choices.at(-1)!
        expect(finish(session.go(goal)).trace).toMatchObject([{ name }])
      }),
      { seed: 1, numRuns: 500 },
    )
  })

  it('cost nothing for states that they only count', () => {
    expect(notices('des (0,0,4000000000)')).toEqual([expect.stringContaining('3999999999')])
  })

  it.each([
    ['des (0,2,2)\n(0,a,1)', /^1:1 The heading counts 2 transitions, but the file has 1/],
    ['des (0,1,2)\n(0,a,2)', /^2:1 There is no state 2/],
    ['des (0,1,2)\n(0,"a,1)', /^2:1 This label is empty, or lacks/],
    ['des (0,1,2)\n(0,a,1 1/2 0)', /^2:1 Expected a transition/],
    ['des (0,1)', /^1:1 Expected the heading/],
  ])('are refused if like %j', (aut, message) => expect(refusal(aut)).toMatch(message))

  const examples = LANGUAGES.flatMap((language) =>
    readdirSync(`examples/${language}`)
      .filter((file) => file.endsWith(`.${language}`))
      .map((file) => [file, language]),
  )
  it.each(examples)('of %s come back as they were exported', (file, language) => {
    const document = load(readFileSync(`examples/${language}/${file}`, 'utf8'), { language })
    for (const view of document.outline.views.filter((name) => name !== 'observable')) {
      const aut = exported(document, 500, { view })
      expect(again(aut)).toBe(aut)
    }
  })
})
