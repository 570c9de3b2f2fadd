/* examples/ccs/pipeline.ccs, written like scheduler.pml. A cell holds its value plus one.
   Here STEPS is STEP(0) ... STEP(N - 2). */
#define STEP(i) :: d_step { s[i] && !s[i + 1] -> s[i + 1] = s[i]; s[i] = 0 }
byte s[N];
active proctype pipeline() {
  s[0] = 0;
  do
  :: d_step { !s[0] -> s[0] = 1 }
  :: d_step { !s[0] -> s[0] = 2 }
  STEPS
  :: d_step { s[N - 1] -> s[N - 1] = 0 }
  od
}
