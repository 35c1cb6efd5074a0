/** Files as such: decoding, hashing, atomic writing and complaints. Each format has a package below this one. */
package org.colorflow.io;
