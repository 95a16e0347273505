a = 1;
/* lockstep: fmt off */
b   = 2;
/* lockstep: fmt on */
c = 3;
