/* The functions of the stand-in libcublas.so.11. Calling any other ends the process. */
#include "forward.h"

/* Blas.java */
FORWARD(cublasCreate_v2, 1)
FORWARD(cublasDestroy_v2, 1)
FORWARD(cublasGetVersion_v2, 2)
FORWARD(cublasSetStream_v2, 2)
FORWARD(cublasSetMathMode, 2)
FORWARD(cublasSgemm_v2, 14)
FORWARD(cublasSgemmStridedBatched, 18)
