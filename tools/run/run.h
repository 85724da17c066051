/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RUN_RUN_H
#define RUN_RUN_H

char **end_options_at_program(char **args);
void command_run(char **args);

#endif /* RUN_RUN_H */
