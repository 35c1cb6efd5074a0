/** Complex matrices, factorizations and threads. The only place with native or vector code. */
package org.colorflow.linalg;
