#include <memory>

struct Model {
    virtual ~Model() {
    }

    virtual int rows() const {
        return 0;
    }
};

struct FileModel : Model {
    int rows() const override {
        return 12;
    }
};

class TableView {
public:
    explicit TableView(Model* model = nullptr) : model_(model) {
        if (!model_) {
            model_ = new Model;
            fallback_.reset(model_);
        }
    }

    void setModel(Model& model) {
        model_ = &model;
    }

    int rows() const {
        return model_->rows();
    }

private:
    Model* model_;
    std::unique_ptr<Model> fallback_;
};

int main() {
    FileModel files;
    TableView blank;
    TableView bound(&files);
    blank.setModel(files);
    return blank.rows() != bound.rows();
}
