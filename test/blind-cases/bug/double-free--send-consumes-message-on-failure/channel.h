#pragma once

struct Message {
    int size;
};
enum class SendResult { Sent, TooLarge };
SendResult channel_send(Message *m);
