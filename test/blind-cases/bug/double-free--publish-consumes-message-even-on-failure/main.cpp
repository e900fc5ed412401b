
#include "mqtt.h"

int main()
{
    mqtt_msg* msg = mqtt_msg_new("a/b", 3);
    if (mqtt_publish(msg) < 0)
    {
        mqtt_msg_free(msg); // expect: double-free
    }
    return 0;
}
