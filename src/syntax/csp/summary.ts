import type { Forms } from '../common/summary'

export const STARTER =
  'channel coin, tea, coffee\n\nMachine = coin -> (tea -> Machine [] coffee -> Machine)\n'

export const FORMS: Forms = [
  ['channel a, c : {0..1}', 'declare channels'],
  ['Name(x, y) = P', 'a definition'],
  ['a -> P   c!v -> P   c?x -> P', 'an event, an output, an input'],
  ['STOP   SKIP', 'deadlock, and successful termination'],
  ['P [] Q   P |~| Q', 'external and internal choice'],
  ['P ; Q', 'one after the other'],
  ['P ||| Q   P [| A |] Q', 'interleaved, or synchronised on A'],
  ['P || Q', 'synchronised on the channels that both have'],
  ['P \\ A   P [[a <- b]]', 'hiding and renaming'],
  ['b & P   if b then P else Q', 'a guard, and a condition'],
  ['[] x : S @ P', 'choice over a set; also |~| and |||'],
  ['x := e   while b do P', 'assignment and loop'],
  ['mobile channel m : T', 'a channel that can change owner'],
  ['P owning {m}', 'what P owns at first'],
  ['c!!m -> P   c??k -> P', 'release and send; receive and acquire'],
  ['assert S [T= P', 'refinement; also [F= and [FD='],
  ['assert P :[deadlock free]', 'also deterministic, chaos free, static network'],
]
