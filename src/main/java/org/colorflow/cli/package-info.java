/** A thin shell: the command line, the terminal and the exit status. */
package org.colorflow.cli;
