#ifndef MQTT_H
#define MQTT_H

struct mqtt_msg
{
    int qos;
    char topic[32];
};

mqtt_msg* mqtt_msg_new(const char* topic, int qos);
void mqtt_msg_free(mqtt_msg* msg);
int mqtt_publish(mqtt_msg* msg);

#endif
