#pragma once

char* to_unix_newlines(char* text);
int count_lines(char* text);
