#pragma once

const char* mime_for(const char* path);
void send_headers(const char* path);
