# Which earlier iteration wrote the c[i + j] that each one reads?
#
#   for (i = 0; i < N; i++)
#     for (j = 0; j < N; j++)
#       S: c[i + j] += a[i] * b[j];
Nest := [N] -> { S[i, j] : 0 <= i, j < N };
Access := { S[i, j] -> c[i + j] } * Nest;
Earlier := { S[i, j] -> S[k, l] : k, l << i, j };
Earlier * (Access . Access^-1);
