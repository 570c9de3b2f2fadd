/** A text in each dialect that uses most of its syntax, by the dialect's name. */
export const SAMPLES = {
  caal: JSON.stringify(
    {
      title: 'Café',
      ccs: "* A filter\nset L = {fill};\nP = 'fill.P + tau.0;\nQ = (P | fill.Q[b/a]) \\ L;",
      properties: [
        {
          className: 'HML',
          options: {
            process: 'P',
            definitions: "X max= [['fill]]X and <->T",
            topFormula: 'X or ff;',
          },
        },
        {
          className: 'Simulation',
          options: { type: 'weak', firstProcess: 'P', secondProcess: 'Q' },
        },
      ],
    },
    null,
    1,
  ),
  cwb: `* Café
agent Then(x, P) = x.P + 'x.0;
set L = {fill, 'b};
relabel R = [b/a];
agent A = (Then(fill, a.A) | 'fill.0)\\L + (a.0)[R];
prop Inv(P) = max(X. P & [-L]X);
echo "first";
checkprop(A, Inv(<<eps>>T => ~[a,tau]F) | min(Y. <->Y));
agent A = tau.0;
eq(A, 0);
`,
  pseuco: `range R := 0..2 # Café
Cell[n:R, c] := when (n < 2 && !false) fill?x:0..1.Cell[(n - x) % 3, c] (* more *)
  + c(n)!n * 2.i + get?(n).0
(Cell[0, out] | fill!1 | tock) \\ {*, out, get}
`,
  pifra: `Fill(a, b) = a(x).([x=b]fill'<x>.0) + $y.b<y>.Fill(a, y)
Spin = _S(x).0 | Spin
$a.(Fill(a, fill) | a'<1>.[a!=b]Spin)
`,
  mwb: `(* Café *)
agent Fill(a,b) = a(x,y).([x=b]'fill<x>.0 + t.Fill<a,y>) + b.(\\z)'z.[a]0
agent Two(a) = (^m)(Fill(a,m) | \\
  Fill m a)
eq Two(a) 0
deadlocks Two(a)
`,
  aut: `des (0, 4, 3)
(0, "fill !1", 1)
(1, i, 2)
(2, 'out[1](d1,-2), 0)
(2, "café", 2)
`,
}
