/* examples/ccs/philosophers.ccs, written like scheduler.pml. */
#define RIGHT(i) taken[((i) + 1) % N]
#define STEP(i) \
  :: d_step { s[i] == 0 -> s[i] = 1 } \
  :: d_step { s[i] == 1 && !taken[i] -> s[i] = 2; taken[i] = 1 } \
  :: d_step { s[i] == 2 && !RIGHT(i) -> s[i] = 3; RIGHT(i) = 1 } \
  :: d_step { s[i] == 3 -> s[i] = 4 } \
  :: d_step { s[i] == 4 -> s[i] = 5; taken[i] = 0 } \
  :: d_step { s[i] == 5 -> s[i] = 0; RIGHT(i) = 0 }
byte s[N];
byte taken[N];
active proctype table() {
  s[0] = 0;
  do
  STEPS
  od
}
