#include <cstdio>

#include "mqtt.h"

mqtt_msg* mqtt_msg_new(const char* topic, int qos)
{
    mqtt_msg* msg = new mqtt_msg;
    msg->qos = qos;
    snprintf(msg->topic, sizeof msg->topic, "%s", topic);
    return msg;
}

void mqtt_msg_free(mqtt_msg* msg)
{
    delete msg; // expect: double-free
}

int mqtt_publish(mqtt_msg* msg)
{
    int rc = 0;
    if (msg->qos > 2)
        rc = -22;
    else
        puts(msg->topic);
    mqtt_msg_free(msg); // expect: double-free
    return rc;
}
